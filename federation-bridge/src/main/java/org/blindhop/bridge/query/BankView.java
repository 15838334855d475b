package org.blindhop.bridge.query;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.hops.Timetable;

/**
 * One version of our graph, seen from a numbering of its boundary. Keys stand for the boundary
 * vertices, and {@link #VACANT} for one that has no node.
 */
public interface BankView {
  String VACANT = "";

  /** What kind of private graph a query needs. */
  enum Form {
    /** As small as it can be made, even if that has to be done now. */
    CONTRACTED,
    /**
     * The smallest that takes no rebuild: for long runs the contracted one if that is up to date.
     */
    AT_HAND,
    /** Each arc is a relationship, so that changes and filters only switch arcs on and off. */
    PLAIN
  }

  /**
   * Searches from ends. The arrays have a distance for each of our boundary vertices, then the
   * peer's.
   */
  interface Searches {
    /**
     * Those past the bound may be too high. For an absent key a decoy does the work, and all are
     * "no path".
     */
    long[] distances(LocalEnd end, boolean toEnd, long bound);
  }

  /** A relationship on the cut, at one of our boundary vertices. */
  record Passage(int vertex, Moment time) {}

  /** Our graph in the order of time, or against it. */
  interface Timed {
    Timetable timetable();

    /** For each of the timetable's inner relationships, whether it passes. */
    Bits passing(Filter filter);

    /** Hops from an end, or to it. */
    TimedHops hops(LocalEnd end, boolean toEnd, Filter filter, int bound);
  }

  /** Each gives {@link Distances#UNREACHABLE} past the bound. */
  interface TimedHops {
    /** The fewest that end at one of our vertices before a time; or, to an end, start after it. */
    long inTimeFor(Passage passage);

    long atAnyTime(int vertex);

    /** Whether the end is, or includes, a node. */
    boolean has(String key);
  }

  /**
   * A private graph with every distance between boundary vertices that is at most {@code
   * longestRun} hops. Throws {@link IllegalArgumentException} if it is too large.
   */
  PrivateGraph part(Form form, int longestRun);

  /** What a filter leaves of the plain part. */
  PrivateGraph thinnedPart(int longestRun, Filter filter);

  /**
   * The searches also take the arcs of {@code cut}, which are of one hop and join places of their
   * arrays.
   */
  Searches searches(List<String> theirKeys, Filter filter, Optional<Arcs> cut);

  /**
   * The distance of each pair of our own ends within our bank, by {@code source * targets +
   * target}.
   */
  IntToLongFunction between(List<End> sources, List<End> targets, Filter filter);

  /**
   * Orders our relationships, with those on the cut.
   *
   * @param withEnds every boundary vertex also has a start before all times, and an end after them
   * @param backwards arcs and time both run backwards
   */
  Timed timed(List<Passage> arriving, List<Passage> leaving, boolean withEnds, boolean backwards);
}
