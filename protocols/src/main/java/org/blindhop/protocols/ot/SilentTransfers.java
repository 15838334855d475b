package org.blindhop.protocols.ot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Stock;

/**
 * Transfers at about one byte each, from {@link Expansion}s that are made and checked ahead. A
 * batch's own message only says where the receiver's choices differ from its random ones.
 */
public final class SilentTransfers implements TransferSource, Stock {
  /** So many expansions' messages fit into what a channel takes without a reader. */
  private static final int MOST_AT_ONCE = 24;

  private static final int MOST_AHEAD = 8;
  private static final int RUNS_AHEAD = 4;
  private static final int ROUNDS = 4;

  private final Link link;
  private final Transfers base;
  private final RandomBits random;
  private final Expansion.Workspace work = new Expansion.Workspace();
  private final BlockPermutation permutation = new BlockPermutation();
  private final Supply<ReceiversExpansion> choosing;
  private final Supply<SendersExpansion> offering;

  /** The batches of one direction. Both parties count them alike. */
  private final class Supply<E extends Expansion> {
    final Deque<E> expansions = new ArrayDeque<>();
    final HashKeys treeKeys;
    private final HashKeys rowKeys;
    int nextBatch;
    long usedInRun;
    long usedInLastRun;

    Supply(boolean weChoose) {
      treeKeys = base.keys("leaf trees", weChoose);
      rowKeys = base.keys("silent row hash", weChoose);
    }

    /** The expansions that it takes to hold so many batches. */
    int shortOf(long batches) {
      long held = (long) expansions.size() * LpnCode.BATCHES - nextBatch;
      return (int) Words.ceilDiv(Math.max(0, batches - held), LpnCode.BATCHES);
    }

    int shortOfForecast(long batches) {
      return shortOf(Math.min(batches, MOST_AHEAD * LpnCode.BATCHES));
    }

    int toMakeFor(int batches) {
      return Math.max(
          shortOf(batches), shortOfForecast(Math.max(usedInRun, RUNS_AHEAD * usedInLastRun)));
    }

    /**
     * The receiver cannot choose these rows, so their hash needs no tweak. It works in place, to
     * stay in cache.
     */
    void hash(Pads... sides) {
      permutation.rekey(rowKeys.next());
      for (Pads pads : sides) {
        permutation.hash(pads.hashed, Pads.WORDS, pads.hashed, 0);
      }
    }

    void nextRows(Pads pads) {
      expansions.getFirst().rowsOf(nextBatch, pads.hashed);
      usedInRun++;
      if (++nextBatch == LpnCode.BATCHES) {
        expansions.removeFirst();
        nextBatch = 0;
      }
    }

    void endRun() {
      usedInLastRun = usedInRun;
      usedInRun = 0;
    }
  }

  public SilentTransfers(Link link, Transfers base, RandomBits random) {
    this.link = link;
    this.base = base;
    this.random = random;
    this.choosing = new Supply<>(true);
    this.offering = new Supply<>(false);
  }

  @Override
  public void reserve(int ourBatches, int theirBatches) {
    while (choosing.shortOf(ourBatches) + offering.shortOf(theirBatches) > 0) {
      expand(
          Math.min(MOST_AT_ONCE, choosing.toMakeFor(ourBatches)),
          Math.min(MOST_AT_ONCE, offering.toMakeFor(theirBatches)));
    }
  }

  /**
   * Each step is sent as soon as it is done, so that both parties work even if only one chooses.
   */
  private void expand(int ours, int theirs) {
    int columnBytes = Expansion.BASE_BATCHES * base.messageBytes();
    List<ReceiversExpansion> receivers = new ArrayList<>();
    while (receivers.size() < ours) {
      byte[] columns = new byte[columnBytes];
      receivers.add(new ReceiversExpansion(work, choosing.treeKeys, random, base, columns));
      link.send(columns);
    }
    if (ours > 0) {
      ReceiversExpansion.workOutChoices(receivers);
    }
    List<SendersExpansion> senders = new ArrayList<>();
    while (senders.size() < theirs) {
      SendersExpansion sender =
          new SendersExpansion(work, offering.treeKeys, random, base.offset());
      link.sendWords(sender.plant(base, link.receive(columnBytes)));
      senders.add(sender);
    }
    receivers.forEach(
        receiver -> link.sendWords(receiver.learn(link.receiveWords(Expansion.MESSAGE_WORDS))));
    senders.forEach(sender -> link.sendWords(sender.prove(link.receiveWords(2))));
    receivers.forEach(receiver -> receiver.verify(link.receiveWords(LeafCheck.DIGEST_WORDS)));
    IntStream.range(0, ROUNDS).forEach(round -> link.countRound());
    choosing.expansions.addAll(receivers);
    offering.expansions.addAll(senders);
  }

  @Override
  public int messageBytes() {
    return Transfers.BATCH / Byte.SIZE;
  }

  @Override
  public void choose(Bits choices, int batch, byte[] message, int slot, Pads pads) {
    long[] flips = choosing.expansions.getFirst().choicesOf(choosing.nextBatch);
    int first = batch * Transfers.BATCH_WORDS;
    Words.xorInto(
        flips, Arrays.copyOfRange(choices.words(), first, first + flips.length), flips.length);
    Words.view(message).put(slot * Transfers.BATCH_WORDS, flips);
    choosing.nextRows(pads);
    choosing.hash(pads);
  }

  @Override
  public void offer(byte[] message, int slot, Pads zeroPads, Pads onePads) {
    offering.nextRows(zeroPads);
    bothRows(message, slot, zeroPads, onePads);
    offering.hash(zeroPads, onePads);
  }

  private void bothRows(byte[] message, int slot, Pads zeroPads, Pads onePads) {
    long low = base.offset().words()[0];
    long high = base.offset().words()[1];
    long[] zero = zeroPads.hashed;
    long[] one = onePads.hashed;
    for (int w = 0; w < Transfers.BATCH_WORDS; w++) {
      long flips = Words.get(message, slot * messageBytes() + w * Long.BYTES);
      for (int word = 2 * Long.SIZE * w; word < 2 * Long.SIZE * (w + 1); word += 2, flips >>>= 1) {
        long flipped = -(flips & 1);
        one[word] = zero[word] ^ (low & ~flipped);
        one[word + 1] = zero[word + 1] ^ (high & ~flipped);
        zero[word] ^= low & flipped;
        zero[word + 1] ^= high & flipped;
      }
    }
  }

  @Override
  public long heldBytes() {
    return (long) Expansion.HELD_BYTES * (choosing.expansions.size() + offering.expansions.size());
  }

  @Override
  public long refillBytes() {
    return (long) Expansion.HELD_BYTES
        * (choosing.shortOfForecast(choosing.usedInLastRun)
            + offering.shortOfForecast(offering.usedInLastRun));
  }

  @Override
  public void refill() {
    expand(
        choosing.shortOfForecast(choosing.usedInLastRun),
        offering.shortOfForecast(offering.usedInLastRun));
  }

  @Override
  public void endRun() {
    choosing.endRun();
    offering.endRun();
  }
}
