package org.blindhop.protocols.engine;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.ot.RandomBits;

/** The one place where shares become plain values. It keeps a list of what it has opened. */
public final class Opener {
  private final Link link;
  private final Party self;
  private final RandomBits random;
  private final List<Disclosure> opened = new ArrayList<>();
  private Runnable beforeFirst = () -> {};

  Opener(Link link, Party self, RandomBits random) {
    this.random = random;
    this.link = link;
    this.self = self;
  }

  /** Sets what must be done before a run first opens something, such as recording it. */
  public void beforeFirstOpening(Runnable duty) {
    beforeFirst = duty;
  }

  /** For a value that a protocol opens by messages of its own. */
  public void announce(Disclosure what) {
    if (opened.isEmpty()) {
      beforeFirst.run();
    }
    opened.add(what);
  }

  public Planes toBoth(Disclosure what, Planes share) {
    announce(what);
    long[] ours = random.padded(share.flatten());
    return combine(share, link.exchange(ours, ours.length));
  }

  /** The answerer gives its share away, and gets nothing. */
  public Optional<Planes> toAsker(Disclosure what, Planes share) {
    announce(what);
    long[] ours = random.padded(share.flatten());
    if (self == Party.ANSWERER) {
      link.exchange(ours, 0);
      return Optional.empty();
    }
    return Optional.of(combine(share, link.exchange(new long[0], ours.length)));
  }

  /**
   * Tells the peer some padded sizes of our own, and returns as many of its. They are no shares.
   */
  public int[] swapSizes(int... ours) {
    ByteBuffer message = ByteBuffer.allocate(Integer.BYTES * ours.length);
    message.asIntBuffer().put(ours);
    int[] theirs = new int[ours.length];
    ByteBuffer.wrap(link.exchange(message.array(), message.capacity())).asIntBuffer().get(theirs);
    return theirs;
  }

  /** What this run has opened so far, in order. */
  public List<Disclosure> opened() {
    return List.copyOf(opened);
  }

  void startRun() {
    opened.clear();
  }

  private static Planes combine(Planes ours, long[] theirs) {
    return ours.xor(
        Planes.unflatten(Bits.wrap(theirs, ours.width() * ours.length()), ours.width()));
  }
}
