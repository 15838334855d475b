package org.blindhop.plugin.procedures;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.peers.Peers;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.CutDifference;
import org.blindhop.bridge.run.PeerStatus;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.query.Options;
import org.blindhop.plugin.server.Call;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Looking at peers. Only the peers file changes them. */
public final class PeerProcedures {
  @Context public Call call;
  @Context public TerminationGuard guard;

  /** An entry of the peers file or, if the file is broken, one row with only the problem. */
  public record PeerRow(
      @Nullable String name,
      List<String> addresses,
      List<String> fingerprints,
      @Nullable String database,
      Map<String, Object> policy,
      @Nullable String problem) {}

  /** A test of the way to a peer. {@code policy} is what it allows us. */
  public record CheckRow(
      String name,
      boolean reachable,
      boolean trusted,
      @Nullable String address,
      @Nullable String organization,
      @Nullable String version,
      @Nullable Long wireVersion,
      @Nullable Double roundTripMillis,
      @Nullable ZonedDateTime notAfter,
      @Nullable Map<String, Object> policy,
      @Nullable Long queriesLeft,
      @Nullable String problem) {}

  @Procedure(name = "blindhop.peer.list", mode = Mode.READ)
  @Description(
      "Lists the peers in blindhop-peers.json and what each may ask of us, or what is wrong with the file.")
  public Stream<PeerRow> list() {
    Peers peers = call.blindhop().bridge().peers();
    return Stream.concat(
        peers
            .problem()
            .map(problem -> new PeerRow(null, List.of(), List.of(), null, Map.of(), problem))
            .stream(),
        peers.all().stream()
            .map(
                peer ->
                    new PeerRow(
                        peer.name(),
                        peer.addresses().stream().map(Address::toString).toList(),
                        peer.fingerprints().stream().map(Fingerprint::toString).toList(),
                        peer.database().orElse(null),
                        peer.policy().describe(),
                        null)));
  }

  @Procedure(name = "blindhop.peer.check", mode = Mode.READ)
  @Description(
      "Calls a peer and reports whether it is reachable and trusted, its version, the round trip, and what we may ask.")
  public Stream<CheckRow> check(@Name("name") @Nullable String name) {
    PeerStatus status = call.blindhop().asker().check(Names.of("a peer", name), guard::check);
    Optional<PeerStatus.Contact> contact = status.contact();
    return Stream.of(
        new CheckRow(
            status.peer(),
            status.reachable(),
            status.trusted(),
            contact.map(PeerStatus.Contact::address).orElse(null),
            contact.map(PeerStatus.Contact::organization).orElse(null),
            contact.map(PeerStatus.Contact::release).orElse(null),
            contact.map(found -> (long) found.wireVersion()).orElse(null),
            contact.map(found -> found.roundTrip().toNanos() / 1e6).orElse(null),
            contact.map(found -> found.notAfter().atZone(ZoneOffset.UTC)).orElse(null),
            contact.map(PeerStatus.Contact::policy).orElse(null),
            contact.map(PeerStatus.Contact::queriesLeft).orElse(null),
            status.problem().orElse(null)));
  }

  @Admin
  @Procedure(name = "blindhop.peer.diff", mode = Mode.READ)
  @Description(
      "Lists the relationships between our nodes and the peer's on which the two banks' indexes disagree.")
  public Stream<CutDifference> diff(
      @Name("index") @Nullable String index,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    Caller caller = call.about(index, guard::check);
    Definition definition = call.catalogs().indexes().get(caller.index()).definition();
    String peerIndex = Options.peerIndex(definition, new ConfigMap(config, List.of("peerIndex")));
    if (definition.projection().peer().isEmpty()) {
      throw new IllegalArgumentException(
          "The index "
              + Text.quote(caller.index())
              + " is local, so it has no peer to compare with.");
    }
    return call
        .blindhop()
        .asker()
        .diff(
            caller,
            call.catalogs().indexes().open(caller.index(), false, guard::check).asked(),
            peerIndex)
        .stream();
  }
}
