package org.blindhop.plugin.catalog;

import java.util.Map;
import org.blindhop.plugin.data.Projection;

/**
 * What a user asked to be built.
 *
 * @param sketchSize zero for an index without sketches
 */
public record Definition(String name, Projection projection, int concurrency, int sketchSize) {
  public static final int MAX_SKETCH_SIZE = 16;

  /** The config that gives this definition again, but for its concurrency. */
  public Map<String, Object> toConfig() {
    Map<String, Object> config = projection.toConfig();
    if (sketchSize > 0) {
      config.put("sketchSize", (double) sketchSize);
    }
    return config;
  }
}
