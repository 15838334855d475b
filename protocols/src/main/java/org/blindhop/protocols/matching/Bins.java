package org.blindhop.protocols.matching;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * Three bins and a code for each item of a list, under a salt that is new for each match. The asker
 * puts each of its items in one of the three, alone (cuckoo hashing); the answerer in all.
 */
final class Bins {
  static final int WAYS = 3;
  static final int EMPTY = -1;

  final int count;
  final long[] codes;

  /** Entry {@code 3 * item + way} has that bin of that item. */
  final int[] binOfEntry;

  Bins(List<Item> items, int askersItems, long[] salt) {
    count = countFor(askersItems);
    codes = new long[items.size()];
    binOfEntry = new int[WAYS * items.size()];
    int each = count / WAYS;
    MessageDigest digest = Sha256.plain();
    for (int item = 0; item < codes.length; item++) {
      byte[] hash =
          digest.digest(
              Words.bytes(
                  new long[] {salt[0], salt[1], items.get(item).high(), items.get(item).low()}));
      codes[item] = Words.get(hash, WAYS * Long.BYTES);
      for (int way = 0; way < WAYS; way++) {
        binOfEntry[WAYS * item + way] =
            way * each + Math.floorMod(Words.get(hash, way * Long.BYTES), each);
      }
    }
  }

  /**
   * Three ways can fill 91% of the bins, and these fill at most 77%. The spare 512 are for short
   * lists, where four items with the same three bins are the danger: less than once in 2^45 times.
   */
  static int countFor(int items) {
    return WAYS * (int) Words.ceilDiv(13L * items / 10 + 512, WAYS);
  }

  static AbortException noRoom() {
    return new AbortException(
        "A match found no room for its items, which is very rare. Try again.");
  }

  /** For each bin, its one item or {@link #EMPTY}. A breadth-first search finds each item room. */
  int[] oneEach() {
    int[] itemIn = new int[count];
    int[] reachedFrom = new int[count];
    int[] reachedFor = new int[count];
    int[] queue = new int[count];
    Arrays.fill(itemIn, EMPTY);
    Arrays.fill(reachedFor, EMPTY);
    for (int item = 0; item < codes.length; item++) {
      int free = EMPTY;
      for (int next = -1, end = 0; free == EMPTY; next++) {
        if (next == end) {
          throw noRoom();
        }
        int from = next < 0 ? EMPTY : queue[next];
        int moving = next < 0 ? item : itemIn[from];
        for (int way = 0; way < WAYS && free == EMPTY; way++) {
          int bin = binOfEntry[WAYS * moving + way];
          if (reachedFor[bin] != item) {
            reachedFor[bin] = item;
            reachedFrom[bin] = from;
            queue[end++] = bin;
            free = itemIn[bin] == EMPTY ? bin : EMPTY;
          }
        }
      }
      for (int bin = free; bin != EMPTY; bin = reachedFrom[bin]) {
        itemIn[bin] = reachedFrom[bin] == EMPTY ? item : itemIn[reachedFrom[bin]];
      }
    }
    return itemIn;
  }
}
