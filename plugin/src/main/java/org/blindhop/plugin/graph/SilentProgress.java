package org.blindhop.plugin.graph;

import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;

/** For long work within a query: it can be cancelled, but no list shows how far it is. */
public record SilentProgress(Cancellation cancellation) implements Progress {
  @Override
  public void phase(String name, long total) {
    cancellation.check();
  }

  @Override
  public void advance(long steps) {
    cancellation.check();
  }
}
