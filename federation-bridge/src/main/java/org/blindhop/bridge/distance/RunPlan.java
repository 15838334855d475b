package org.blindhop.bridge.distance;

import java.util.List;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.hops.HopSearch;
import org.blindhop.protocols.privhop.PrivHop;
import org.jspecify.annotations.Nullable;

/**
 * The run that follows from a query and both banks' sizes. Each side derives it alone, and checks
 * it against the limits before it allocates anything.
 *
 * @param backwards the sweep starts from the targets
 */
record RunPlan(
    DistanceProtocol protocol, QueryShape shape, int decimals, int vertices, boolean backwards) {
  private static final long MAX_ENDPOINT_BITS = 1L << 33;

  /** Throws {@link Declined} with a reason that both banks may see. */
  static RunPlan of(
      Message.Ask ask, WireVersion version, int decimals, Both<PartShape> parts, int publicArcs) {
    QueryOptions options = ask.options();
    int vertices = parts.asker().vertices() + parts.answerer().vertices();
    boolean backwards = sweepsBackwards(ask, version);
    QueryShape shape =
        new QueryShape(
            (backwards ? ask.targets() : ask.sources()).size(),
            (backwards ? ask.sources() : ask.targets()).size(),
            width(options.maxDistance(), ask.facts().traits().weighted(), decimals),
            options.stopRule(),
            new Privacy(
                options.epsilon(),
                options.delta() == null ? defaultDelta(vertices, version) : options.delta()));
    long mostPairs = MAX_ENDPOINT_BITS / Math.max(1, (long) vertices * shape.width().planes());
    if (shape.pairs() > mostPairs) {
      throw new Declined(
          "With %d vertices, a call may have at most %d pairs. Split them over several calls."
              .formatted(vertices, mostPairs));
    }
    DistanceProtocol protocol = QueryOptions.protocolNamed(options.protocol());
    Declined.declineIf(protocol.tooLarge(parts, publicArcs, shape));
    return new RunPlan(protocol, shape, decimals, vertices, backwards);
  }

  /** On wire version 2, from the request and its reply alone. */
  static RunPlan ofWholeCuts(Message.Ask ask, IndexFacts answerer) {
    IndexFacts asker = ask.facts();
    PublicPart.Facts shared = asker.publicGraph();
    return of(
        ask,
        WireVersion.V2,
        asker.decimalsWith(answerer),
        new Both<>(asker.shape(), answerer.shape()),
        Math.min(asker.cutArcs(), answerer.cutArcs()) + 2 * (shared.arcs() + shared.nodes()));
  }

  /**
   * A sweep starts from the shorter list. But the iteration of convergence tells how far its start
   * reaches, so under that rule it starts from a list that is all the asker's own.
   */
  static boolean sweepsBackwards(Message.Ask ask, WireVersion version) {
    List<EndName> sources = ask.sources();
    List<EndName> targets = ask.targets();
    if (ask.options().stopRule() == StopRule.CONVERGED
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
  static boolean dependsOnStubs(Message.Ask ask, WireVersion version) {
    return version != WireVersion.V2
        && hasBoundedLevels(ask.options(), ask.facts())
        && !ask.facts().features().shares()
        && !Conflicts.hidesKeys(ask);
  }

  /** Whether the query can run on levels of one bit each, if its stop rule allows. */
  static boolean countsLevels(QueryOptions options, IndexFacts facts) {
    return QueryOptions.protocolNamed(options.protocol()) instanceof PrivHop
        && !facts.traits().weighted()
        && facts.publicGraph().nodes() == 0;
  }

  static boolean hasBoundedLevels(QueryOptions options, IndexFacts facts) {
    return countsLevels(options, facts)
        && options.maxDistance() != null
        && HopSearch.gainsByClearSearch(options.stopRule(), options.maxDistance());
  }

  private static boolean hasRemote(List<EndName> ends) {
    return ends.stream().anyMatch(EndName::isRemote);
  }

  private static double defaultDelta(int vertices, WireVersion version) {
    return version == WireVersion.V2 ? Privacy.oneOver(vertices) : Privacy.defaultDelta(vertices);
  }

  static Width width(@Nullable Double maxDistance, boolean weighted, int decimals) {
    if (maxDistance == null) {
      return weighted ? Width.UNBOUNDED_WEIGHTS : Width.UNBOUNDED_HOPS;
    }
    long bound = FixedPoint.unitsWithin(maxDistance, decimals);
    if (bound > Width.MAX_BOUND) {
      throw new Declined(
          "With weights of %d decimals, maxDistance may be at most %d, but is %s."
              .formatted(
                  decimals,
                  Long.highestOneBit(Width.MAX_BOUND) / FixedPoint.unitsPerOne(decimals),
                  Text.number(maxDistance)));
    }
    return Width.upTo(bound);
  }

  /** Where the caller's pair {@code source * targets + target} stands in the run. */
  int runPair(int pair) {
    return backwards ? pair % shape.sources() * shape.targets() + pair / shape.sources() : pair;
  }
}
