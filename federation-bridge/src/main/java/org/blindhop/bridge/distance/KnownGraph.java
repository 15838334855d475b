package org.blindhop.bridge.distance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.blindhop.bridge.agreement.CutPayments;
import org.blindhop.bridge.agreement.Revision;
import org.blindhop.bridge.agreement.SharedMatch;
import org.blindhop.bridge.query.BankView;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.IndexTraits;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Succession;
import org.blindhop.protocols.graph.Terminal;
import org.blindhop.protocols.graph.Width;

/**
 * A joint graph with what we know of it in the clear: our view of our part, and which key each
 * vertex has.
 */
final class KnownGraph {
  private final Revision revision;
  private final GraphKind kind;
  private final BankView view;
  private final VertexLayout layout;
  private final List<String> ourKeys;
  private final List<String> theirKeys;
  private final JointGraph graph;
  private final Map<Boolean, BankView.Searches> unfiltered = new HashMap<>();

  /**
   * @param theirs their shape, whose boundary also counts the vertices that we cannot name
   */
  KnownGraph(
      Revision revision, GraphKind kind, OurPart ours, PartShape theirs, Succession succession) {
    Party self = revision.session().self();
    PublicPart publicPart = revision.index().publicPart();
    int unnamed =
        theirs.boundary() - publicPart.namedVertices(revision.cut().keys().of(self.other())).size();
    int shared = revision.shared().map(SharedMatch.Matched::theirCount).orElse(0);
    if (kind.hiddenEnds() == 0
        ? unnamed != shared
        : self == Party.ANSWERER ? unnamed != shared + kind.hiddenEnds() : unnamed <= shared) {
      throw new AbortException("The peer announced a boundary that does not fit its cut.");
    }
    this.revision = revision;
    this.kind = kind;
    this.view = ours.view();
    this.ourKeys = ours.keys();
    this.layout =
        new VertexLayout(revision.cut(), publicPart, Both.seenBy(self, ours.unnamed(), unnamed));
    this.theirKeys = layout.keysAsNamed(self.other());
    IndexTraits traits = revision.index().traits();
    this.graph =
        new JointGraph(
            revision.session(),
            oriented(ours.graph()),
            theirs,
            publicArcs(Both.seenBy(self, ours.graph().shape(), theirs).asker(), this::agreedWeight),
            new JointGraph.Units(
                !traits.weighted(),
                FixedPoint.unitsPerOne(revision.decimals() - traits.decimals())),
            succession);
    revision.stocks().include(graph.stocks());
  }

  JointGraph graph() {
    return graph;
  }

  GraphKind kind() {
    return kind;
  }

  BankView view() {
    return view;
  }

  /** By vertex. */
  List<String> ourKeys() {
    return ourKeys;
  }

  /** Both parties run this at once, since each payer's bank says what passes on the cut. */
  Filtered under(Filter filter) {
    if (!filter.thins()) {
      return new Filtered(graph, filter, this::agreedWeight);
    }
    double[] weights = CutPayments.of(revision).weightsUnder(filter);
    PrivateGraph ours = kind.protocol().partOf(view.thinnedPart(kind.longestRun(), filter));
    return new Filtered(
        graph.thinnedTo(oriented(ours), publicArcs(graph.shapes().asker(), link -> weights[link])),
        filter,
        link -> weights[link]);
  }

  private double agreedWeight(int link) {
    return revision.cut().links().get(link).weight();
  }

  private PrivateGraph oriented(PrivateGraph part) {
    return kind.reversed() ? part.reversed() : part;
  }

  private Arcs publicArcs(PartShape askers, IntToDoubleFunction weights) {
    Arcs arcs = layout.publicArcs(new Both<>(0, askers.vertices()), revision.decimals(), weights);
    return kind.reversed() ? arcs.reversed() : arcs;
  }

  /** The graph under one query's filter. */
  final class Filtered {
    final JointGraph graph;
    private final Filter filter;
    private final IntToDoubleFunction weights;

    private Filtered(JointGraph graph, Filter filter, IntToDoubleFunction weights) {
      this.graph = graph;
      this.filter = filter;
      this.weights = weights;
    }

    /** Makes our ends into terminals. Under {@code inTheClear} their searches also take the cut. */
    BiFunction<LocalEnd, Boolean, Terminal> terminals(Width width, boolean inTheClear) {
      BankView.Searches searches =
          filter.thins()
              ? searches(inTheClear)
              : unfiltered.computeIfAbsent(inTheClear, this::searches);
      Party self = graph.session().self();
      int ourFirst = graph.firstVertex(self);
      int theirFirst = graph.firstVertex(self.other());
      return (end, toEnd) -> {
        long[] found =
            searches.distances(end, toEnd, inTheClear ? width.largest() : Distances.UNREACHABLE);
        long[] byVertex = new long[graph.vertices()];
        Arrays.fill(byVertex, Distances.UNREACHABLE);
        System.arraycopy(found, 0, byVertex, ourFirst, ourKeys.size());
        System.arraycopy(found, ourKeys.size(), byVertex, theirFirst, theirKeys.size());
        return Terminal.ours(
            width,
            byVertex.length,
            vertex -> Distances.scale(byVertex[vertex], graph.units().ourFactor()));
      };
    }

    private BankView.Searches searches(boolean overCut) {
      Both<Integer> firsts = Both.seenBy(graph.session().self(), 0, ourKeys.size());
      return view.searches(
          theirKeys,
          filter,
          overCut ? Optional.of(layout.publicArcs(firsts, 0, weights)) : Optional.empty());
    }
  }
}
