package org.blindhop.plugin.live;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.LiveCut;

/** The latest links that commits took off the cut, in a ring. */
final class Removals {
  private static final int KEPT = 1 << 16;
  static final Removals NONE = new Removals(Pages.empty(), 0);

  private final Pages<LiveCut.Removal> ring;
  private final long written;

  private Removals(Pages<LiveCut.Removal> ring, long written) {
    this.ring = ring;
    this.written = written;
  }

  Removals with(Collection<CutLink> links, long millis) {
    if (links.isEmpty()) {
      return this;
    }
    Pages.Editor<LiveCut.Removal> copy = ring.edit();
    long next = written;
    for (CutLink link : links) {
      copy.set((int) (next++ % KEPT), new LiveCut.Removal(link, millis));
    }
    return new Removals(copy.finish(), next);
  }

  /** The latest first. */
  List<LiveCut.Removal> after(long millis) {
    return LongStream.rangeClosed(1, Math.min(KEPT, written))
        .mapToObj(back -> requireNonNull(ring.get((int) ((written - back) % KEPT))))
        .takeWhile(removal -> removal.millis() > millis)
        .toList();
  }
}
