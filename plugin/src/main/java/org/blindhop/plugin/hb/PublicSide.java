package org.blindhop.plugin.hb;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.blindhop.bridge.query.PublicPart;
import org.blindhop.bridge.support.Progress;

/** One version of a public graph, as far as joining an index to it needs. */
public interface PublicSide {
  /** Without labels each node's hubs take a search of the whole graph. */
  int MAX_SEARCHES = 1024;

  PublicPart.Facts facts();

  boolean has(String key);

  /** Only for one that {@link PublicPart.Facts#fitsWhole}. */
  PublicPart whole();

  boolean hasExactLabels();

  /**
   * Does the long work for {@link #forEachHub}. Throws {@link IllegalArgumentException} if the
   * nodes are too many.
   */
  void findHubs(List<String> keys, Progress progress);

  /**
   * Takes each hub's key and its distance. A shortest path between two nodes passes a hub of both,
   * whichever banks found them.
   */
  void forEachHub(String key, ObjDoubleConsumer<String> action);
}
