package org.blindhop.plugin.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Step;
import org.blindhop.plugin.graph.TwoWayGraph;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;

/**
 * One version of a bank's graph, with every relationship of its own. The inner ones are those
 * between nodes that are neither stubs nor excluded.
 *
 * @param leaving the inner relationships that can be followed from each node; without a direction
 *     it is {@code entering} too
 * @param steps how many changes lie between the build and this version
 */
public record LiveGraph(
    Projection projection,
    LiveNodes nodes,
    Rows<Payment> leaving,
    Rows<Payment> entering,
    CutRows cut,
    PaymentFacts facts,
    long steps) {

  /** How a graph that is read whole comes by the times of its cut. */
  public record Origin(Optional<LiveGraph> before, long watchedSince) {
    /** What a build finds counts as old. */
    public static final Origin BUILD = new Origin(Optional.empty(), LiveCut.LONG_AGO);

    /** After a restart the clock starts anew. */
    public static Origin load() {
      return new Origin(Optional.empty(), LiveCut.now());
    }

    /** What it has in common with the last version keeps its age. */
    public static Origin after(LiveGraph before) {
      return new Origin(Optional.of(before), before.cut().watchedSince());
    }
  }

  /** The graph must be the mirror's. */
  public static LiveGraph of(BankGraph graph, Mirror mirror, Origin origin) {
    return new GraphReader(graph, origin).read(mirror);
  }

  public LiveGraph after(List<Step> changes) {
    GraphEditor editor = new GraphEditor(this);
    changes.forEach(editor::apply);
    return editor.finish(changes.size());
  }

  /** This graph without the inner relationships at some nodes. */
  public LiveGraph barring(IntStream barred) {
    GraphEditor editor = new GraphEditor(this);
    barred.forEach(editor::removeInnerAt);
    return editor.finish(0);
  }

  public Rows<Payment> inner(boolean backwards) {
    return backwards ? entering : leaving;
  }

  public int decimals() {
    return facts.decimals();
  }

  /**
   * In units, the lightest of the parallel relationships from {@code entry} on that pass; else
   * unreachable.
   */
  public long lightest(Row<Payment> row, int entry, Filter filter) {
    long least = Distances.UNREACHABLE;
    for (int each = entry, end = row.next(entry); each < end; each++) {
      if (filter.passes(row.value(each))) {
        least = Math.min(least, units(row.value(each)));
      }
    }
    return least;
  }

  public long units(Payment payment) {
    return FixedPoint.units(payment.weight(), facts.decimals());
  }

  /**
   * Our nodes at which a path can leave the bank: those on the cut, and the shared ones. In a new
   * set.
   */
  public BitSet boundary() {
    BitSet boundary = new BitSet();
    cut.boundary().forEach(boundary::set);
    Arrays.stream(nodes.shared().numbers().toArray()).forEach(boundary::set);
    return boundary;
  }

  /** The inner graph in compressed rows. It takes a pass over all of it. */
  public TwoWayGraph compressed() {
    Arcs.Builder arcs = new Arcs.Builder();
    for (int node = 0; node < nodes.size(); node++) {
      Row<Payment> row = leaving.at(node);
      for (int entry = 0; entry < row.size(); entry = row.next(entry)) {
        arcs.add(node, row.other(entry), lightest(row, entry, Filter.NONE));
      }
    }
    return TwoWayGraph.of(nodes.size(), arcs.build(), projection.directed());
  }

  /** Parallel relationships count once. */
  public long relationshipCount() {
    long arcs =
        IntStream.range(0, nodes.size()).mapToLong(node -> leaving.at(node).neighbours()).sum();
    return (projection.directed() ? arcs : arcs / 2) + cutRelationshipCount();
  }

  public long cutRelationshipCount() {
    return cut.links().map(CutLink::weightless).distinct().count();
  }

  /** Leaves out the data, which is private. */
  @Override
  public String toString() {
    return "a graph of " + nodes.count() + " nodes";
  }
}
