package org.blindhop.plugin.hb;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Step;
import org.blindhop.plugin.live.LiveGraph;
import org.blindhop.plugin.live.LiveNodes;

/**
 * An index's link to its public graph. A node of ours with a public key is a portal.
 *
 * <p>Every shortest public path between two portals passes a hub of both. So it is enough to give
 * each portal a relationship to each of its hubs, and to share those with the peer. The other way
 * puts every public node on the boundary, which suits any protocol but only a small graph.
 *
 * @param endpoints public nodes that a query of ours starts or ends at, and that we do not have
 */
record Join(PublicSide side, Set<String> endpoints) {
  /** No text in NFC has this character, and so no key does. */
  private static final String HUB = "\u0340";

  /** A public graph up to this size has fewer vertices than the padded hubs would be. */
  private static final int FEWER_THAN_HUBS = 1024;

  /** A graph that is joined, and the keys in it of the hubs or, if it is joined whole, of none. */
  record Joined(LiveGraph graph, List<String> hubs) {}

  /** The key of a node that stands for a public one: our own if we have it as a portal. */
  static String keyIn(LiveGraph graph, String publicKey) {
    int node = graph.nodes().numberOf(publicKey);
    return node != LiveNodes.ABSENT && isPortalAt(graph, node) ? publicKey : HUB + publicKey;
  }

  static String publicKeyOf(String key) {
    return key.startsWith(HUB) ? key.substring(HUB.length()) : key;
  }

  private static boolean isPortalAt(LiveGraph graph, int node) {
    return !graph.nodes().isStub(node) && !graph.nodes().record(node).excluded();
  }

  /** The same link for a query with these ends. */
  Join forEnds(Stream<End> ends) {
    return new Join(
        side,
        ends.flatMap(end -> end.local().stream())
            .map(NodeGroup.class::cast)
            .filter(NodeGroup::isOnlyPublic)
            .flatMap(end -> end.key().stream())
            .collect(Collectors.toSet()));
  }

  /** Whether it is to the same public graph, and has all the other's endpoints. */
  boolean covers(Join other) {
    return side.facts().equals(other.side.facts())
        && side.hasExactLabels() == other.side.hasExactLabels()
        && endpoints.containsAll(other.endpoints);
  }

  /** Shared nodes cannot go with a graph that is joined whole. */
  boolean prefersHubs(Projection index) {
    return index.hasSharedNodes()
        || !side.facts().fitsWhole()
        || (side.hasExactLabels() && side.facts().nodes() > FEWER_THAN_HUBS);
  }

  IntStream portals(LiveGraph graph) {
    return IntStream.range(0, graph.nodes().size())
        .filter(node -> isPortalAt(graph, node) && side.has(graph.nodes().key(node)));
  }

  /** Those whose hubs it needs. */
  List<String> publicKeysIn(LiveGraph graph) {
    return Stream.concat(portals(graph).mapToObj(graph.nodes()::key), endpoints.stream()).toList();
  }

  Joined whole(LiveGraph graph) {
    return new Joined(
        graph.after(
            side.whole().keys().stream()
                .filter(key -> graph.nodes().numberOf(key) == LiveNodes.ABSENT)
                .map(Join::newNode)
                .toList()),
        List.of());
  }

  Joined byHubs(LiveGraph graph) {
    Set<String> hubs = new LinkedHashSet<>();
    List<Step> links = new ArrayList<>();
    for (String publicKey : publicKeysIn(graph)) {
      String portal = keyIn(graph, publicKey);
      hubs.add(portal);
      side.forEachHub(
          publicKey,
          (hubsKey, distance) -> {
            String hub = keyIn(graph, hubsKey);
            hubs.add(hub);
            if (!hub.equals(portal)) {
              links.add(new Step.Link(true, portal, hub, Payment.weighing(distance)));
            }
            if (!hub.equals(portal) && graph.projection().directed()) {
              links.add(new Step.Link(true, hub, portal, Payment.weighing(distance)));
            }
          });
    }
    return new Joined(
        graph.after(
            Stream.concat(
                    hubs.stream().filter(key -> key.startsWith(HUB)).map(Join::newNode),
                    links.stream())
                .toList()),
        List.copyOf(hubs));
  }

  private static Step newNode(String key) {
    return new Step.NodePut(NodeRecord.bare(key, false));
  }
}
