package org.blindhop.protocols.graph;

import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;

/** A way for two parties to compute distances on a joint graph. Implementations have no state. */
public interface DistanceProtocol {
  /** For each pair, shares of its distance through the joint graph. */
  record Outcome(Planes distances, int iterations) {}

  /** The name in queries, policies and messages. */
  String name();

  /** The rules that it can run under. */
  default List<StopRule> stops() {
    return List.of(StopRule.values());
  }

  default StopRule defaultStop(boolean countsHops, boolean bounded) {
    return countsHops && bounded ? StopRule.BOUNDED : StopRule.CONVERGED;
  }

  /**
   * A party's part of the joint graph. The peer learns its shape, and nothing else of the boundary
   * graph.
   */
  default PrivateGraph partOf(PrivateGraph boundaryGraph) {
    return boundaryGraph;
  }

  /** Whether its paths can pass the vertices of {@link JointGraph#shared}, under that rule. */
  default boolean takesSharedVertices(StopRule stop) {
    return false;
  }

  /** Why a run of this size is refused and what to do instead, from public facts alone. */
  Optional<String> tooLarge(Both<PartShape> parts, int publicArcs, QueryShape query);

  /** Both parties run this at once. It opens no distance. */
  Outcome run(JointGraph graph, Query query);
}
