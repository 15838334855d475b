package org.blindhop.protocols.ot;

import java.nio.LongBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;

/**
 * SoftSpoken's endless supply of transfers (Roy 2022), at 4 bytes each. From wire version 3 on,
 * each message proves itself consistent, and no pad is made from one that does not.
 */
public final class Transfers implements TransferSource {
  /** Sized so that a batch's columns, rows and pads stay in a core's own cache. */
  public static final int BATCH = 8192;

  public static final int BATCH_WORDS = BATCH / Long.SIZE;

  private final Bits offset;
  private final boolean checked;
  private final RandomBits random;
  private final Direction choosing;
  private final Direction offering;
  private final long[] scratch;

  /** What the batches that go one way share. */
  private final class Direction {
    final Columns columns;
    final RowHash hash;
    final ColumnCheck check;
    final byte[] transcript;

    Direction(byte[][][] trees, byte[] transcript) {
      this.transcript = transcript;
      columns = new Columns(checked ? TreeCheck.seeds(trees) : trees, scratch.length);
      hash = new RowHash(new HashKeys("row hash", transcript), checked);
      check = new ColumnCheck(new HashKeys("column check", transcript));
    }
  }

  /** Runs the base transfers with the peer, who must do the same. */
  public Transfers(Link link, SecureRandom source, WireVersion version) {
    this(link, source, version, new RandomBits(source).bits(BaseOt.COUNT));
  }

  Transfers(Link link, SecureRandom source, WireVersion version, Bits offset) {
    this.offset = offset;
    checked = version != WireVersion.V2;
    random = new RandomBits(source);
    scratch = new long[checked ? ColumnCheck.COLUMN_WORDS : BATCH_WORDS];
    BaseOt base = new BaseOt(link, source, offset.not());
    byte[] ours = new byte[SeedTrees.MESSAGE_BYTES + (checked ? TreeCheck.PROOF_BYTES : 0)];
    byte[][][] whole = SeedTrees.grow(base, source, ours);
    if (checked) {
      System.arraycopy(
          TreeCheck.prove(whole), 0, ours, SeedTrees.MESSAGE_BYTES, TreeCheck.PROOF_BYTES);
    }
    byte[] theirs = link.exchange(ours, ours.length);
    byte[][][] punctured = SeedTrees.rebuild(base, offset, theirs);
    if (checked) {
      TreeCheck.verify(
          punctured, offset, Arrays.copyOfRange(theirs, SeedTrees.MESSAGE_BYTES, theirs.length));
    }
    choosing = new Direction(whole, ours);
    offering = new Direction(punctured, theirs);
  }

  public static int batchesFor(long transfers) {
    return (int) Words.ceilDiv(transfers, BATCH);
  }

  @Override
  public void reserve(int ourBatches, int theirBatches) {}

  /**
   * Random words that both parties get alike, from the trees that the asker made for this session.
   */
  public RandomBits common(Party self) {
    return new RandomBits(keys("common words", self == Party.ASKER));
  }

  Bits offset() {
    return offset;
  }

  /** Keys that both parties have, for the batches that we choose in or for the others. */
  HashKeys keys(String purpose, boolean weChoose) {
    return new HashKeys(purpose, (weChoose ? choosing : offering).transcript);
  }

  @Override
  public int messageBytes() {
    return columnBytes() + (checked ? ColumnCheck.PROOF_BYTES : 0);
  }

  private int columnBytes() {
    return SeedTrees.COUNT * scratch.length * Long.BYTES;
  }

  @Override
  public void choose(Bits choices, int batch, byte[] message, int slot, Pads pads) {
    writeColumns(choices, batch, message, slot, pads);
    prove(message, slot, pads);
    choosing.hash.nextBatch(pads);
  }

  void writeColumns(Bits choices, int batch, byte[] message, int slot, Pads pads) {
    int first = batch * BATCH_WORDS;
    random.fill(scratch, scratch.length);
    Arrays.fill(scratch, 0, BATCH_WORDS, 0);
    System.arraycopy(
        choices.words(), first, scratch, 0, Math.min(BATCH_WORDS, choices.words().length - first));
    LongBuffer out = Words.view(message).position(slot * (messageBytes() / Long.BYTES));
    choosing.columns.startBatch();
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      long[] sum = choosing.columns.expand(tree, 0);
      Words.xorInto(sum, scratch, sum.length);
      out.put(sum);
    }
    choosing.columns.toRows(pads);
  }

  /** For the batch whose columns were written last. */
  void prove(byte[] message, int slot, Pads pads) {
    if (checked) {
      choosing.check.prove(message, slot * messageBytes(), columnBytes(), scratch, pads.rows);
    }
  }

  @Override
  public void offer(byte[] message, int slot, Pads zeroPads, Pads onePads) {
    readColumns(message, slot, zeroPads);
    onePads.offsetFrom(zeroPads, offset.words());
    offering.hash.nextBatch(zeroPads, onePads);
  }

  /** Gets the rows for the choice 0, and throws if the message fails its check. */
  void readColumns(byte[] message, int slot, Pads zeroPads) {
    LongBuffer in = Words.view(message).position(slot * (messageBytes() / Long.BYTES));
    long[] secret = offset.words();
    offering.columns.startBatch();
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      offering.columns.expand(tree, 1);
      in.get(scratch);
      for (int bit = 0; bit < SeedTrees.DEPTH; bit++) {
        int column = tree * SeedTrees.DEPTH + bit;
        xorMasked(
            offering.columns.column(tree, bit), scratch, -(secret[column >>> 6] >>> column & 1));
      }
    }
    offering.columns.toRows(zeroPads);
    if (checked) {
      offering.check.verify(message, slot * messageBytes(), columnBytes(), secret, zeroPads.rows);
    }
  }

  private static void xorMasked(long[] target, long[] other, long mask) {
    for (int w = 0; w < target.length; w++) {
      target[w] ^= other[w] & mask;
    }
  }
}
