package org.blindhop.plugin.hb;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.blindhop.bridge.query.PublicPart;

/** One version of a public graph, as far as joining an index to it needs. */
public interface PublicSide {
  /** A public node's hubs. */
  interface Hubs {
    /** Takes each hub's key and its distance. */
    void forEachOf(String key, ObjDoubleConsumer<String> action);
  }

  PublicPart.Facts facts();

  boolean has(String key);

  /** Only for one that {@link PublicPart.Facts#fitsWhole}. */
  PublicPart whole();

  /** The same at every bank that has this graph. Empty if its exact labels do not fit. */
  Optional<Hubs> hubs();
}
