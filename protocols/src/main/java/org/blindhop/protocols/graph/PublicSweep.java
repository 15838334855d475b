package org.blindhop.protocols.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.oblivious.FourWayGroups;
import org.blindhop.protocols.oblivious.PublicGroups;

/**
 * One pass over arcs whose ends both parties know. They need no hiding, so it is plain indexing.
 */
public final class PublicSweep {
  private final int[] sources;
  private final PublicGroups groups;
  private final Optional<FourWayGroups> byFours;

  public PublicSweep(int vertices, Arcs arcs) {
    sources = IntStream.range(0, arcs.count()).map(arcs::source).toArray();
    int[] groupOfEntry = new int[vertices + arcs.count()];
    Arrays.setAll(groupOfEntry, entry -> entry < vertices ? entry : arcs.target(entry - vertices));
    groups = new PublicGroups(vertices, groupOfEntry);
    byFours =
        Optional.of(groupOfEntry)
            .filter(entries -> entries.length <= FourWayGroups.MOST_ENTRIES)
            .map(entries -> new FourWayGroups(vertices, entries));
  }

  /** The sweep over a graph's public arcs. */
  public static PublicSweep of(JointGraph graph) {
    return graph
        .memo()
        .get(PublicSweep.class, () -> new PublicSweep(graph.vertices(), graph.publicArcs()));
  }

  /** Copies each vertex's value to the arcs that leave it. */
  public Planes gather(Planes byVertex) {
    return byVertex.pick(sources);
  }

  /** Lowers each vertex's distance to the least of the arcs that enter it. */
  public Planes least(SharedDistances shared, Planes byVertex, Planes byArc, int lanes) {
    return shared.takesFours(byVertex.length() + byArc.length(), lanes)
        ? byFours.orElseThrow().least(shared.arithmetic(), byVertex.append(byArc), lanes)
        : aggregate(byVertex, byArc, Planes.acrossLanes(lanes, shared::min));
  }

  /** Combines each vertex's value with those of the arcs that enter it. */
  public Planes aggregate(Planes byVertex, Planes byArc, BinaryOperator<Planes> combine) {
    return groups.aggregate(byVertex.append(byArc), combine);
  }
}
