package org.blindhop.bridge.distance;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.IndexFeatures;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.WireVersion;

/** Why two indexes cannot serve a query together, in words that both banks may see. */
final class Conflicts {

  private Conflicts() {}

  static Optional<String> ofIndexes(IndexFacts asker, IndexFacts answerer, Filter filter) {
    return asker
        .traits()
        .conflictWith(answerer.traits())
        .or(() -> ofPublicGraphs(asker.publicGraph(), answerer.publicGraph()))
        .or(() -> asker.features().conflictWith(answerer.features(), filter));
  }

  /** Throws {@link Declined}. */
  static void check(Message.Ask ask, IndexFacts answerer, WireVersion version) {
    IndexFacts asker = ask.facts();
    Optional<String> conflict =
        ofVersion(ask, answerer, version)
            .or(() -> ofIndexes(asker, answerer, ask.options().filter()))
            .or(() -> ofOptions(ask))
            .or(() -> ofJoin(ask, answerer.features(), version));
    Declined.declineIf(conflict);
    if (version == WireVersion.V2 && !ask.options().intersect() && !asker.hasSameCutAs(answerer)) {
      throw new Declined(
          "The banks disagree on the relationships between them. blindhop.peer.diff(index) lists the"
              + " differences; onMismatch: 'intersect' uses those that both have.");
    }
    RunPlan.width(
        ask.options().maxDistance(), asker.traits().weighted(), asker.decimalsWith(answerer));
  }

  /** Version 2 would pass over what it does not know, and answer another question. */
  static Optional<String> ofVersion(Message.Ask ask, IndexFacts index, WireVersion version) {
    Map<String, Boolean> needs = new LinkedHashMap<>();
    needs.put(
        "since, until, minAmount and timeOrdered", !ask.options().filter().equals(Filter.NONE));
    needs.put(
        "weights of more than 6 decimals",
        index.decimalsWith(ask.facts()) > FixedPoint.DEFAULT_DECIMALS);
    needs.put("hidden keys", hidesKeys(ask));
    needs.put("indexes with excludeLabels", index.features().excludes());
    needs.put("indexes with sharedLabels or sharedOwners", index.features().shares());
    return needs.keySet().stream()
        .filter(what -> version == WireVersion.V2 && needs.getOrDefault(what, false))
        .findFirst()
        .map(
            what ->
                "The banks speak wire version 2, and %s need version 3. Upgrade Blindhop at both banks."
                    .formatted(what));
  }

  /** What the asker can tell from its own request. */
  static Optional<String> ofOptions(Message.Ask ask) {
    QueryOptions options = ask.options();
    IndexFacts facts = ask.facts();
    if (options.filter().timeOrdered()
        && (!RunPlan.hasBoundedLevels(options, facts)
            || facts.features().shares()
            || hidesKeys(ask))) {
      return Optional.of(
          "timeOrdered cannot go with weights, shared nodes, hidden keys or a public graph. Ask an index that has none, or leave timeOrdered out.");
    }
    if ((facts.features().shares() || hidesKeys(ask))
        && !QueryOptions.protocolNamed(options.protocol())
            .takesSharedVertices(options.stopRule())) {
      return Optional.of(
          "%s cannot go with protocol %s and stop %s. Use 'privhop', with any stop but 'pruned'."
              .formatted(
                  hidesKeys(ask) ? "hideKeys" : "An index with shared nodes",
                  Text.quote(options.protocol()),
                  Text.quote(options.stop())));
    }
    return Optional.empty();
  }

  /**
   * The hubs' way is far quicker, but needs hubs at both banks and a protocol that takes shared
   * nodes.
   */
  static boolean joinsByHubs(
      Message.Ask ask, IndexFeatures one, IndexFeatures other, WireVersion version) {
    QueryOptions options = ask.options();
    return version != WireVersion.V2
        && one.hubs()
        && other.hubs()
        && QueryOptions.protocolNamed(options.protocol()).takesSharedVertices(options.stopRule());
  }

  /** Why a public graph cannot be joined whole, where that is the only way. */
  static Optional<String> ofJoin(Message.Ask ask, IndexFeatures answerer, WireVersion version) {
    PublicPart.Facts graph = ask.facts().publicGraph();
    if (graph.nodes() == 0
        || (graph.fitsWhole() && !answerer.shares())
        || joinsByHubs(ask, ask.facts().features(), answerer, version)) {
      return Optional.empty();
    }
    return Optional.of(
        "A public graph %s joins two banks only by its hubs. That needs wire version 3, protocol 'privhop', and any stop but 'pruned'."
            .formatted(
                graph.fitsWhole()
                    ? "beside shared nodes"
                    : "of more than %d nodes or %d relationships"
                        .formatted(PublicPart.MAX_NODES, PublicPart.MAX_ARCS / 2)));
  }

  /** Whether our own index has too many keys to match. */
  static Optional<String> ofSize(SharedIndex index, boolean offersAllNodes, String whose) {
    return SharedMatch.tooMany(index.sharedKeys().size(), whose, "shared nodes")
        .or(
            () ->
                offersAllNodes
                    ? SharedMatch.tooMany(index.ownKeys().size(), whose, "nodes for hideKeys")
                    : Optional.empty());
  }

  static boolean hidesKeys(Message.Ask ask) {
    return ask.ends().stream().anyMatch(end -> end.kind() == EndName.Kind.HIDDEN);
  }

  private static Optional<String> ofPublicGraphs(
      PublicPart.Facts asker, PublicPart.Facts answerer) {
    return asker.equals(answerer)
        ? Optional.empty()
        : Optional.of(
            ("The banks' public graphs differ: %d nodes and %d relationships at the asking bank, %d and %d at the answering one."
                    + " Both indexes need a publicGraph with the same keys, relationships and weights, or neither.")
                .formatted(asker.nodes(), asker.arcs() / 2, answerer.nodes(), answerer.arcs() / 2));
  }
}
