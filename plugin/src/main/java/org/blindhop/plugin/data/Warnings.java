package org.blindhop.plugin.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.blindhop.bridge.support.Text;

/** Says what looks wrong in a graph, and what cures it. The sentences name keys and values. */
final class Warnings {
  private static final int BAD_CASES_SHOWN = 3;

  private final Projection projection;
  private final Ownership ownership;
  private final Findings findings;
  private final List<String> sentences = new ArrayList<>();

  private Warnings(Projection projection, Findings findings) {
    this.projection = projection;
    this.ownership = projection.ownership();
    this.findings = findings;
  }

  static List<String> of(Projection projection, Findings findings) {
    Warnings warnings = new Warnings(projection, findings);
    if (findings.count(Finding.NODE) == 0) {
      warnings.add("The graph has no nodes. Check nodeLabels, and that the data is committed.");
    } else {
      warnings.ofOwners();
      warnings.ofLinks();
      warnings.ofSets();
    }
    warnings.ofValues();
    return List.copyOf(warnings.sentences);
  }

  private void ofOwners() {
    if (projection.peer().isEmpty()) {
      return;
    }
    String peer = Text.quote(projection.peer().get());
    boolean hasUnknown = has(Finding.UNKNOWN_OWNER);
    boolean meetsElsewhere = projection.publicGraph().isPresent() || has(Finding.SHARED_NODE);
    if (has(Finding.STUB)) {
      if (has(Finding.LINK) && !has(Finding.CROSSING) && !meetsElsewhere) {
        add(
            "We have %s of the peer %s, but no relationship between one and a node of ours. Check relationshipTypes."
                .formatted(counted(Finding.STUB, "node"), peer));
      }
    } else if (hasUnknown || (has(Finding.KNOWN_OWNER) && !meetsElsewhere)) {
      add(
          "Of %s none belongs to the peer %s, so no path reaches it. Their owners are such as %s. If the peer goes by another value, list that in ownerValues."
              .formatted(counted(Finding.NODE, "node"), peer, Text.quote(someOwner())));
    } else if (!meetsElsewhere) {
      add(
          "Of %s none has an owner in %s, so no path reaches the peer %s. Check ownerProperty; if the owner is a node, name the way to it in ownerRelationship."
              .formatted(
                  counted(Finding.NODE, "node"),
                  Text.quote(ownership.property().orElseThrow()),
                  peer));
    }
    if (hasUnknown) {
      add(
          "The owner of %s is neither bank, such as %s. They count as ours, so no path passes from one to the peer's copy of it. List a third bank in sharedOwners, or another name of the two in ownerValues."
              .formatted(
                  counted(Finding.UNKNOWN_OWNER, "node"),
                  Text.quote(example(Finding.UNKNOWN_OWNER))));
    }
    ofIdlePatterns();
    if (!ownership.sharedLabels().isEmpty()
        && findings.count(Finding.KNOWN_OWNER, Owner.SHARED_LABEL) == 0) {
      add(
          "No node has one of the sharedLabels, %s. Check them."
              .formatted(Text.list(ownership.sharedLabels())));
    }
  }

  private Object someOwner() {
    if (has(Finding.UNKNOWN_OWNER)) {
      return example(Finding.UNKNOWN_OWNER);
    }
    String value = ((Owner) example(Finding.KNOWN_OWNER)).text();
    return value.isEmpty() ? ownership.self().orElseThrow() : value;
  }

  private void ofIdlePatterns() {
    List<Owner> idle =
        ownership.patterns().stream()
            .map(pattern -> pattern.owner)
            .filter(owner -> !ownership.isPlain(owner.text()))
            .filter(owner -> findings.count(Finding.KNOWN_OWNER, owner) == 0)
            .toList();
    if (!idle.isEmpty()) {
      add(
          "No node's owner is matched by %s, such as %s in %s. Correct it, or take it out."
              .formatted(
                  counted(idle.size(), "listed value"),
                  Text.quote(idle.get(0).text()),
                  idle.get(0).party() == Owner.Party.SHARED ? "sharedOwners" : "ownerValues"));
    }
  }

  private void ofLinks() {
    boolean isUnlinked = !has(Finding.LINK) && !has(Finding.CROSSING);
    if (isUnlinked && has(Finding.FILTERED_OUT)) {
      add(
          "relationshipFilter leaves out %s and keeps none. Compare its values, %s, with the stored ones."
              .formatted(
                  counted(Finding.FILTERED_OUT, "relationship"),
                  Text.quote(projection.paymentRule().filter())));
    } else if (isUnlinked && !has(Finding.DETOUR)) {
      add(
          "No relationship joins two of the graph's %s. Check relationshipTypes and nodeLabels; if payments are stored as nodes, name them in transactionNodes."
              .formatted(counted(Finding.NODE, "node")));
    }
    add(
        Finding.DETOUR,
        "node",
        "Paths through %s outside the projection are lost, such as that between %s. If these are payments, name them in transactionNodes. If not, add their label to nodeLabels, or name only the relationshipTypes that count.");
    add(
        Finding.LOOSE_TRANSACTION,
        "transaction node",
        "The graph has no payer or no payee for %s, such as one %s. Check from and to in transactionNodes, and nodeLabels.");
    add(
        Finding.LACKS_FILTER_PROPERTY,
        "relationship",
        "relationshipFilter leaves out %s for lack of one of its properties, such as that %s. Set the property, or name only the relationshipTypes that have it.");
    add(
        Finding.BEYOND_THE_CUT,
        "relationship",
        "The index leaves out %s between a node of the peer and one that is not ours, such as that %s. Only the peer's own copy counts. If one of the nodes is ours, mend its owner or ownerValues.");
  }

  private void ofSets() {
    int place = 0;
    for (Map.Entry<String, String> set : projection.sets().entrySet()) {
      int others = findings.count(Finding.OTHER_MEMBER, place);
      if (findings.count(Finding.OWN_MEMBER, place++) == 0) {
        String name = Text.quote(set.getKey());
        String label = Text.quote(set.getValue());
        add(
            others == 0
                ? "The set %s has no members, since no node of the index has the label %s. Label some, or check sets."
                    .formatted(name, label)
                : "The set %s has no node of ours, only %s with the label %s that are the peer's, shared or excluded. Check sets; for the peer's own set, pass {remoteSet: name}."
                    .formatted(name, counted(others, "node"), label));
      }
    }
  }

  private void ofValues() {
    if (has(Finding.PADDED_KEY)) {
      add(
          "White space begins or ends %s, such as %s, which another spelling will not match. Trim them, or build with normalizeKeys."
              .formatted(
                  counted(Finding.PADDED_KEY, "key"), Text.quote(example(Finding.PADDED_KEY))));
    }
    add(
        Finding.ROUNDED_TO_ZERO,
        "relationship",
        "The weight of %s is above 0 but rounds to 0, such as that %s. Raise weightDecimals, or scale the weights up.");
    add(
        Finding.NEGATIVE_AMOUNT,
        "relationship",
        "The amount of %s is negative, such as that %s, so minAmount leaves it out. Point amountProperty at amounts without a sign.");
    if (projection.skipsBadData() && has(Finding.BAD_DATA)) {
      add(
          "onBadData: 'skip' leaves out %s. %s"
              .formatted(
                  counted(Finding.BAD_DATA, "case") + " of bad data",
                  findings
                      .cases(Finding.BAD_DATA)
                      .limit(BAD_CASES_SHOWN)
                      .map(Object::toString)
                      .collect(Collectors.joining(" "))));
    }
  }

  private void add(String sentence) {
    sentences.add(sentence);
  }

  /** {@code format} takes the count with its noun, then an example. */
  private void add(Finding finding, String noun, String format) {
    if (has(finding)) {
      add(format.formatted(counted(finding, noun), example(finding)));
    }
  }

  private boolean has(Finding finding) {
    return findings.count(finding) > 0;
  }

  private Object example(Finding finding) {
    return findings.cases(finding).findFirst().orElseThrow();
  }

  private String counted(Finding finding, String noun) {
    return counted(findings.count(finding), noun);
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
