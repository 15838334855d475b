package org.blindhop.plugin.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.jspecify.annotations.Nullable;

/**
 * How a projection tells whose a node is.
 *
 * @param self this bank's name. Without it, every owner but the peer is taken to be us
 */
public record Ownership(
    Optional<String> self,
    Optional<String> peer,
    Optional<String> property,
    Optional<String> relationship,
    Map<String, List<String>> values,
    List<String> sharedOwners,
    List<String> sharedLabels,
    List<OwnerPattern> patterns) {
  static final List<String> KEYS =
      List.of("ownerValues", "ownerRelationship", "sharedOwners", "sharedLabels");

  private static final Owner US = new Owner(Owner.Party.US, "");
  private static final Owner PEER = new Owner(Owner.Party.PEER, "");

  static Ownership of(ConfigMap config, Optional<String> organization) {
    Optional<String> peer = config.text("peer").map(name -> Names.of("a peer", name));
    if (peer.isPresent() != config.has("ownerProperty")) {
      throw new IllegalArgumentException(
          "peer and ownerProperty go together: a node whose ownerProperty is the peer's name is the peer's. Give both, or neither for a local index.");
    }
    for (String key : KEYS) {
      if (peer.isEmpty() && config.has(key)) {
        throw new IllegalArgumentException(
            key + " tells whose a node is, so it needs peer and ownerProperty.");
      }
    }
    Map<String, List<String>> values =
        config.listsByName("ownerValues", "{`bank-b`: ['BNPAFRPP*']}", Keys::listed);
    Optional<String> self =
        organization
            .or(() -> values.keySet().stream().filter(name -> !is(peer, name)).findFirst())
            .filter(name -> peer.isPresent());
    List<String> sharedOwners = config.oneOrMore("sharedOwners", Keys::listed);
    if (self.isEmpty() && sharedOwners.contains("*")) {
      throw new IllegalArgumentException(
          "sharedOwners: '*' needs this bank's name. Set server.blindhop.organization, or name this bank in ownerValues.");
    }
    List<OwnerPattern> patterns = new ArrayList<>();
    values.forEach(
        (bank, texts) ->
            texts.forEach(text -> patterns.add(new OwnerPattern(partyOf(bank, self, peer), text))));
    sharedOwners.forEach(text -> patterns.add(new OwnerPattern(Owner.Party.SHARED, text)));
    return new Ownership(
        self,
        peer,
        config.text("ownerProperty"),
        config.text("ownerRelationship"),
        values,
        sharedOwners,
        config.oneOrMore("sharedLabels", ConfigMap::asText),
        List.copyOf(patterns));
  }

  private static Owner.Party partyOf(String bank, Optional<String> self, Optional<String> peer) {
    if (is(peer, bank) || is(self, bank)) {
      return is(peer, bank) ? Owner.Party.PEER : Owner.Party.US;
    }
    throw new IllegalArgumentException(
        "ownerValues names %s, which is neither this bank nor the peer. %s A third bank's values go in sharedOwners."
            .formatted(
                Text.quote(bank),
                Text.suggestion(bank, Stream.concat(self.stream(), peer.stream()).toList())));
  }

  private static boolean is(Optional<String> bank, String name) {
    return bank.isPresent() && Peer.sameName(Keys.comparable(name), bank.get());
  }

  void addTo(Map<String, Object> config) {
    peer.ifPresent(name -> config.put("peer", name));
    property.ifPresent(name -> config.put("ownerProperty", name));
    relationship.ifPresent(name -> config.put("ownerRelationship", name));
    if (!values.isEmpty()) {
      config.put("ownerValues", values);
    }
    if (!sharedOwners.isEmpty()) {
      config.put("sharedOwners", sharedOwners);
    }
    if (!sharedLabels.isEmpty()) {
      config.put("sharedLabels", sharedLabels);
    }
  }

  /** Whether a listed value needs no node to be right: a bank's name, or "every other owner". */
  boolean isPlain(String listed) {
    return listed.equals("*") || is(self, listed) || is(peer, listed);
  }

  boolean goesBy(String type) {
    return relationship.isPresent() && relationship.get().equals(type);
  }

  /** What the node itself says; null if it names no owner. */
  @Nullable Owner read(NodeRecord.Source node) {
    if (!Collections.disjoint(sharedLabels, node.labels())) {
      return Owner.SHARED_LABEL;
    }
    String value = property.map(node::property).map(Keys::comparable).orElse("");
    if (value.isBlank()) {
      return null;
    }
    if (is(peer, value) || is(self, value)) {
      return is(peer, value) ? PEER : US;
    }
    return bestMatch(value)
        .orElseGet(() -> new Owner(self.isEmpty() ? Owner.Party.US : Owner.Party.UNKNOWN, value));
  }

  /** It does not depend on which bank we are, or the two would disagree. */
  private Optional<Owner> bestMatch(String value) {
    String normalized = Keys.normalized(value);
    Owner best = null;
    int mostFixed = -1;
    // The banks' patterns come first, and so win a tie with a shared owner's.
    for (OwnerPattern pattern : patterns) {
      if (pattern.fixedCharacters < mostFixed || !pattern.matches(normalized)) {
        continue;
      }
      Owner.Party party = pattern.owner.party();
      if (best == null || pattern.fixedCharacters > mostFixed) {
        best = pattern.owner;
        mostFixed = pattern.fixedCharacters;
      } else if (party != Owner.Party.SHARED && party != best.party()) {
        best = new Owner(Owner.Party.AMBIGUOUS, value);
      }
    }
    return Optional.ofNullable(best);
  }
}
