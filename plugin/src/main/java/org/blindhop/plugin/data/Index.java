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
  BankGraph graph();

  /** Random, and another for each version. */
  String version();

  /**
   * The next version, if the changes allow it without a rebuild. Only the latest version may grow.
   */
  Optional<I> grow(Mirror.Effect effect);

  /** Whether growth has made queries so much dearer that a rebuild pays. */
  boolean isOvergrown();

  /** Marks this version as replaced or dropped. Queries that have it may still finish. */
  void retire();

  Saved<I> saved();

  /**
   * The costly parts of an index. They are used again only if the store, read anew, gives the very
   * same graph.
   */
  interface Saved<I> {
    /** The keys by node number. A graph must be numbered so to match. */
    List<String> keys();

    Optional<I> restoreOnto(BankGraph graph, Progress progress);

    void write(SectionWriter out) throws IOException;
  }
}
