package org.blindhop.protocols.engine;

import java.util.Arrays;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Transposer;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.ot.Pads;
import org.blindhop.protocols.ot.TransferStream;
import org.blindhop.protocols.ot.Transfers;

/**
 * The OR of four shared bits, from four transfers where three gates would take six.
 *
 * <p>The OR is set just when the two shares differ. One party, the chooser, picks by its share one
 * of 16 entries of a table, in which the other has written whether they are equal, under a random
 * bit. It takes a message each way. The other party has its result at once, so if it is the next
 * chooser, a chain of these takes one round for each.
 */
public final class OrOfFours {
  public static final int INPUTS = 4;

  // A table has the 16 entries of all four bits, then 4 for the lower pair and 4 for the upper.
  private static final int ENTRIES = 24;
  private static final int[] FIRST_ENTRY = {0, 16, 20};
  private static final int[] FIRST_INPUT = {0, 0, 2};
  private static final int[] INPUT_COUNT = {4, 2, 2};
  private static final long[] ENTRIES_THAT_READ = {0x0fffff, 0x0fffff, 0xf0ffff, 0xf0ffff};
  private static final long[] ENTRIES_WHERE_SET = {0x0aaaaa, 0x0ccccc, 0xa0f0f0, 0xc0ff00};
  private static final int GROUPS_PER_BATCH = Transfers.BATCH / INPUTS;

  private final Session session;
  private final Both<WordStock> byChooser;
  private final Transposer transposer = new Transposer(GROUPS_PER_BATCH / Long.SIZE);
  private final long[] rows = new long[2 * GROUPS_PER_BATCH];

  OrOfFours(Session session) {
    this.session = session;
    this.byChooser =
        Both.each(
            chooser ->
                session
                    .stocks()
                    .add(new WordStock(ENTRIES, session.version(), count -> make(chooser, count))));
  }

  /**
   * One plane with the OR of four; {@code withPairs}, two more with those of the lower and upper
   * two.
   */
  public Planes apply(Planes four, Party chooser, boolean withPairs) {
    return apply(four, Planes.zeros(INPUTS, four.length()), chooser, withPairs);
  }

  /**
   * The same without some of the bits. That costs nothing, since the table is written to pass them
   * over.
   *
   * @param leftOut the secret of the party that does not choose; the chooser's is not read
   */
  public Planes apply(Planes four, Planes leftOut, Party chooser, boolean withPairs) {
    int outputs = withPairs ? FIRST_ENTRY.length : 1;
    int words = Words.forBits(four.length());
    if (words == 0) {
      return Planes.zeros(outputs, 0);
    }
    long[][] stock = byChooser.of(chooser).take(words);
    session.link().countRound();
    Planes equal =
        Planes.wrap(
            session.self() == chooser
                ? choose(four, stock, outputs)
                : answer(four, leftOut, stock, outputs),
            four.length());
    return session.gates().not(equal);
  }

  /** The stock has a random choice in four planes, then the pads of that choice's three entries. */
  private long[][] choose(Planes four, long[][] stock, int outputs) {
    int words = stock[0].length;
    long[] flips = new long[INPUTS * words];
    for (int input = 0; input < INPUTS; input++) {
      long[] flip = stock[input].clone();
      Words.xorInto(flip, four.plane(input).words(), words);
      System.arraycopy(flip, 0, flips, input * words, words);
    }
    session.link().sendWords(flips);
    long[] table = session.link().receiveWords(entriesOf(outputs) * words);
    Planes none = Planes.zeros(INPUTS, four.length());
    long[][] results = Arrays.copyOfRange(stock, INPUTS, INPUTS + outputs);
    for (int output = 0; output < outputs; output++) {
      for (int entry = 0; entry < 1 << INPUT_COUNT[output]; entry++) {
        addWhere(
            whereEqual(stock, none, output, entry),
            table,
            (FIRST_ENTRY[output] + entry) * words,
            results[output]);
      }
    }
    return results;
  }

  /** The stock has the pad of each entry. */
  private long[][] answer(Planes four, Planes leftOut, long[][] stock, int outputs) {
    int words = stock[0].length;
    long[] flips = session.link().receiveWords(INPUTS * words);
    long[][] equalAt = new long[INPUTS][];
    for (int input = 0; input < INPUTS; input++) {
      equalAt[input] = Arrays.copyOfRange(flips, input * words, (input + 1) * words);
      Words.xorInto(equalAt[input], four.plane(input).words(), words);
    }
    long[] table = new long[entriesOf(outputs) * words];
    long[][] results = new long[outputs][words];
    for (int output = 0; output < outputs; output++) {
      session.random().fill(results[output], words);
      for (int entry = 0; entry < 1 << INPUT_COUNT[output]; entry++) {
        long[] equal = whereEqual(equalAt, leftOut, output, entry);
        Words.xorInto(equal, results[output], words);
        Words.xorInto(equal, stock[FIRST_ENTRY[output] + entry], words);
        System.arraycopy(equal, 0, table, (FIRST_ENTRY[output] + entry) * words, words);
      }
    }
    session.link().sendWords(table);
    return results;
  }

  private static void addWhere(long[] where, long[] table, int first, long[] sum) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] ^= where[w] & table[first + w];
    }
  }

  private static int entriesOf(int outputs) {
    return outputs == 1 ? FIRST_ENTRY[1] : ENTRIES;
  }

  /** Where the planes that an output reads spell a number, but for the bits that are left out. */
  private static long[] whereEqual(long[][] planes, Planes leftOut, int output, int number) {
    long[] equal = new long[planes[0].length];
    Arrays.fill(equal, -1L);
    for (int bit = 0; bit < INPUT_COUNT[output]; bit++) {
      long[] plane = planes[FIRST_INPUT[output] + bit];
      long[] any = leftOut.plane(FIRST_INPUT[output] + bit).words();
      long flip = (number >>> bit & 1) - 1L;
      for (int w = 0; w < equal.length; w++) {
        equal[w] &= (plane[w] ^ flip) | any[w];
      }
    }
    return equal;
  }

  /**
   * An entry's pad is the XOR of one bit from each transfer, at the choice that the entry spells.
   */
  private Planes make(Party chooser, int count) {
    int transfers = Math.multiplyExact(INPUTS, count);
    Bits choices = session.self() == chooser ? session.random().bits(transfers) : Bits.EMPTY;
    long[][] planes = new long[ENTRIES][Words.forBits(count)];
    session
        .transferStream()
        .run(
            choices,
            transfers - choices.length(),
            new TransferStream.Sink() {
              @Override
              public void chosen(int batch, Pads pads) {
                chooserRows(choices.words(), batch * Transfers.BATCH_WORDS, pads);
                transposer.rowsToPlanes(
                    rows, GROUPS_PER_BATCH, planes, batch * GROUPS_PER_BATCH / Long.SIZE);
              }

              @Override
              public void offered(int batch, Pads zero, Pads one) {
                tableRows(zero, one);
                transposer.rowsToPlanes(
                    rows, GROUPS_PER_BATCH, planes, batch * GROUPS_PER_BATCH / Long.SIZE);
              }
            });
    return Planes.wrap(planes, count);
  }

  private void chooserRows(long[] choices, int firstWord, Pads pads) {
    for (int group = 0; group < GROUPS_PER_BATCH; group++) {
      int first = INPUTS * group;
      int choice = (int) (choices[firstWord + (first >>> 6)] >>> first) & 0xf;
      long lower = pads.low(first) ^ pads.low(first + 1);
      long upper = pads.low(first + 2) ^ pads.low(first + 3);
      rows[2 * group] =
          choice
              | ((lower ^ upper) >>> choice & 1) << INPUTS
              | (lower >>> (FIRST_ENTRY[1] + (choice & 3)) & 1) << (INPUTS + 1)
              | (upper >>> (FIRST_ENTRY[2] + (choice >>> 2)) & 1) << (INPUTS + 2);
    }
  }

  private void tableRows(Pads zero, Pads one) {
    for (int group = 0; group < GROUPS_PER_BATCH; group++) {
      long table = 0;
      for (int input = 0; input < INPUTS; input++) {
        int transfer = INPUTS * group + input;
        long set = ENTRIES_WHERE_SET[input];
        table ^=
            (zero.low(transfer) & (ENTRIES_THAT_READ[input] ^ set)) ^ (one.low(transfer) & set);
      }
      rows[2 * group] = table;
    }
  }
}
