package org.blindhop.plugin.data;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.support.Progress;
import org.blindhop.plugin.files.SectionWriter;

/**
 * One immutable version of something that a catalog derives from a projected graph and keeps up to
 * date.
 */
public interface Index<I> {
  /**
   * What an index is made from.
   *
   * @param mirror the one that the graph was projected from. It changes again once the index is
   *     made
   * @param before the last version that this server had of it
   * @param isNew a user is building it now, so it is not being brought back
   */
  record Source<I>(BankGraph graph, Mirror mirror, Optional<I> before, boolean isNew) {
    /** For a new index. */
    public static <I> Source<I> of(Projection projection, Mirror mirror) {
      return new Source<>(
          BankGraph.of(projection, mirror, List.of()), mirror, Optional.empty(), true);
    }
  }

  /** Random, and another for each version. */
  String version();

  /**
   * The next version, if the changes allow it without a rebuild. Only the latest version may grow.
   */
  Optional<I> grow(Mirror.Effect effect);

  /**
   * Whether it pays to derive its costly parts anew. It is {@code quiet} if no commit has changed
   * it of late.
   */
  default boolean wantsFold(boolean quiet) {
    return false;
  }

  /** Does that, for this and later versions. Any thread may call it, beside queries and growth. */
  default void fold(int concurrency, Progress progress) {}

  /** Marks this version as replaced or dropped. Queries that have it may still finish. */
  void retire();

  /** Marks all versions as gone. */
  default void close() {}

  Saved<I> saved();

  /**
   * The costly parts of an index. They are used again only if the store, read anew, gives the very
   * same graph.
   */
  interface Saved<I> {
    /** The keys by node number. A graph must be numbered so to match. */
    List<String> keys();

    Optional<I> restoreOnto(Source<I> source, Progress progress);

    void write(SectionWriter out) throws IOException;
  }
}
