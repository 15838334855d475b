package org.blindhop.bridge.distance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.LocalEnd;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.privhop.PrivHop;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;

/**
 * The run that follows from a query and both banks' facts. Each side derives it alone, and checks
 * it against the limits before it allocates anything.
 *
 * @param backwards the sweep starts from the targets
 */
record RunPlan(
    DistanceProtocol protocol,
    QueryShape shape,
    int decimals,
    int vertices,
    boolean backwards,
    boolean reversesArcs) {
  private static final long MAX_ENDPOINT_BITS = 1L << 33;

  /** Throws {@link IllegalArgumentException} with a reason that both banks may see. */
  static RunPlan of(Message.Ask ask, IndexFacts answerer, WireVersion version) {
    IndexFacts asker = ask.facts();
    QueryOptions options = ask.options();
    refuseIf(asker.traits().conflictWith(answerer.traits()));
    if (!options.intersect() && !asker.hasSameCutAs(answerer)) {
      throw new IllegalArgumentException(
          "The banks disagree on the relationships between them. blindhop.peer.diff(index) lists the"
              + " differences; onMismatch: 'intersect' uses those that both have.");
    }
    PublicPart.Facts shared = asker.publicGraph();
    if (!shared.equals(answerer.publicGraph())) {
      throw new IllegalArgumentException(
          ("The banks' public graphs differ: %d nodes and %d relationships at the asking bank, %d and %d at the answering one."
                  + " Both indexes need a publicGraph with the same keys, relationships and weights, or neither.")
              .formatted(
                  shared.nodes(),
                  shared.arcs() / 2,
                  answerer.publicGraph().nodes(),
                  answerer.publicGraph().arcs() / 2));
    }
    int decimals =
        Math.max(
            shared.decimals(), Math.max(asker.traits().decimals(), answerer.traits().decimals()));
    int vertices = asker.shape().vertices() + answerer.shape().vertices();
    boolean backwards = sweepsBackwards(ask.sources(), ask.targets(), options, version);
    QueryShape shape =
        new QueryShape(
            (backwards ? ask.targets() : ask.sources()).size(),
            (backwards ? ask.sources() : ask.targets()).size(),
            width(options.maxDistance(), asker.traits().weighted(), decimals),
            options.stopRule(),
            new Privacy(
                options.epsilon(),
                options.delta() == null ? defaultDelta(vertices, version) : options.delta()));
    long mostPairs = MAX_ENDPOINT_BITS / Math.max(1, (long) vertices * shape.width().planes());
    if (shape.pairs() > mostPairs) {
      throw new IllegalArgumentException(
          "With %d vertices, a call may have at most %d pairs. Split them over several calls."
              .formatted(vertices, mostPairs));
    }
    DistanceProtocol protocol = QueryOptions.protocolNamed(options.protocol());
    refuseIf(
        protocol.tooLarge(
            new Both<>(asker.shape(), answerer.shape()),
            Math.min(asker.cutArcs(), answerer.cutArcs()) + 2 * (shared.arcs() + shared.nodes()),
            shape));
    return new RunPlan(
        protocol, shape, decimals, vertices, backwards, backwards && asker.traits().directed());
  }

  /**
   * A sweep starts from the shorter list. But the iteration of convergence tells how far its start
   * reaches, so under that rule it starts from a list that is all the asker's own.
   */
  static boolean sweepsBackwards(
      List<EndName> sources, List<EndName> targets, QueryOptions options, WireVersion version) {
    if (options.stopRule() == StopRule.CONVERGED
        && version != WireVersion.V2
        && (hasRemote(sources) || hasRemote(targets))) {
      return hasRemote(sources);
    }
    return targets.size() < sources.size();
  }

  /**
   * Whether the schedule is shorter unless an end has a stub, so that each bank must say if one
   * does.
   */
  static boolean dependsOnStubs(QueryOptions options, IndexFacts facts, WireVersion version) {
    return version != WireVersion.V2
        && QueryOptions.protocolNamed(options.protocol()) instanceof PrivHop
        && !facts.traits().weighted()
        && facts.publicGraph().nodes() == 0
        && options.maxDistance() != null
        && HopSearch.gainsByClearSearch(options.stopRule(), options.maxDistance());
  }

  static boolean hasStub(List<End> sources, List<End> targets) {
    return Stream.concat(sources.stream(), targets.stream())
        .flatMap(end -> end.local().stream())
        .anyMatch(LocalEnd::hasStubOnCut);
  }

  /** For the graph that the default query from one of the asker's nodes runs on. */
  static RunPlan usual(Message.Prepare request, IndexFacts answerer) {
    QueryOptions options =
        new QueryOptions(
            request.index(),
            Protocols.DEFAULT.name(),
            StopRule.BOUNDED.label(),
            (double) HopSearch.USUAL_BOUND,
            1,
            null,
            false,
            false);
    return of(
        new Message.Ask(
            request.queryId(),
            options,
            List.of(EndName.ASKERS),
            List.of(EndName.ASKERS),
            request.facts(),
            request.graphId(),
            false),
        answerer,
        WireVersion.NEWEST);
  }

  private static boolean hasRemote(List<EndName> ends) {
    return ends.stream().anyMatch(EndName::isRemote);
  }

  private static double defaultDelta(int vertices, WireVersion version) {
    return version == WireVersion.V2 ? Privacy.oneOver(vertices) : Privacy.defaultDelta(vertices);
  }

  private static Width width(@Nullable Double maxDistance, boolean weighted, int decimals) {
    if (maxDistance == null) {
      return weighted ? Width.UNBOUNDED_WEIGHTS : Width.UNBOUNDED_HOPS;
    }
    long bound = FixedPoint.unitsWithin(maxDistance, decimals);
    if (bound > Width.MAX_BOUND) {
      throw new IllegalArgumentException(
          "With weights of %d decimals, maxDistance may be at most %d, but is %s."
              .formatted(
                  decimals,
                  Long.highestOneBit(Width.MAX_BOUND) / FixedPoint.unitsPerOne(decimals),
                  Text.number(maxDistance)));
    }
    return Width.upTo(bound);
  }

  private static void refuseIf(Optional<String> reason) {
    if (reason.isPresent()) {
      throw new IllegalArgumentException(reason.get());
    }
  }

  /** Where the caller's pair {@code source * targets + target} stands in the run. */
  int runPair(int pair) {
    return backwards ? pair % shape.sources() * shape.targets() + pair / shape.sources() : pair;
  }
}
