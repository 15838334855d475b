package org.blindhop.protocols.vault;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blindhop.protocols.Sha256;
import org.blindhop.protocols.bits.Words;

/**
 * A node's arcs in format 2, in sealed buckets. Linear hashing places them, so that an update of a
 * hub costs no more than any other. The first bucket starts with the number of buckets.
 */
record ArcList(Direction direction, NodeHandle node) {
  private static final int CELLS_PER_NEW_BUCKET = 32;
  private static final int CELLS_BEFORE_SPLIT = 64;

  String place() {
    return Places.list(direction, node.name());
  }

  String place(int bucket) {
    return Places.bucket(place(), bucket);
  }

  /** Of the places and entries of a new list. */
  static long bytes(int cells) {
    int placeChars = Places.bucket(Places.list(Direction.OUT, new Token(0, 0)), 0).length();
    return Integer.BYTES
        + (long) cells * ListCell.BYTES
        + (long) bucketsFor(cells) * (placeChars + Seal.OVERHEAD_BYTES);
  }

  private static int bucketsFor(int cells) {
    return (int) Words.ceilDiv(Math.max(1, cells), CELLS_PER_NEW_BUCKET);
  }

  void create(List<ListCell> cells, BiConsumer<String, byte[]> out) {
    int buckets = bucketsFor(cells.size());
    write(IntStream.range(0, buckets).toArray(), buckets, cells, out);
  }

  List<ListCell> readAll(Entries entries) {
    ByteBuffer first = open(0, entries);
    int buckets = first.getInt();
    List<ListCell> cells = cellsOf(first);
    for (int bucket = 1; bucket < buckets; bucket++) {
      cells.addAll(cellsOf(open(bucket, entries)));
    }
    return cells;
  }

  Optional<ListCell> find(Token far, Entries entries) {
    return read(bucketOf(far, buckets(entries)), entries).stream()
        .filter(cell -> cell.far().name().equals(far))
        .findFirst();
  }

  /** Sets or removes the arc to a node. */
  void replace(Token far, Optional<ListCell> cell, Draft draft) {
    int buckets = buckets(draft);
    int bucket = bucketOf(far, buckets);
    List<ListCell> cells = read(bucket, draft);
    boolean existed = cells.removeIf(old -> old.far().name().equals(far));
    cell.ifPresent(cells::add);
    write(new int[] {bucket}, buckets, cells, draft::put);
    if (!existed && cells.size() > CELLS_BEFORE_SPLIT) {
      int split = buckets - Integer.highestOneBit(buckets);
      write(new int[] {split, buckets}, buckets + 1, read(split, draft), draft::put);
      write(new int[] {0}, buckets + 1, read(0, draft), draft::put);
    }
  }

  /** The hash is keyed, or the sizes of their buckets would show that two lists are alike. */
  private int bucketOf(Token far, int buckets) {
    if (buckets == 1) {
      return 0;
    }
    MessageDigest digest = Sha256.labelled("vault bucket");
    digest.update(node.listKey().bytes());
    int high = Integer.highestOneBit(buckets);
    int bucket = (int) Words.get(digest.digest(far.bytes()), 0) & (2 * high - 1);
    return bucket < buckets ? bucket : bucket - high;
  }

  private int buckets(Entries entries) {
    return open(0, entries).getInt();
  }

  private ByteBuffer open(int bucket, Entries entries) {
    return Seal.open(node.listKey(), place(bucket), entries);
  }

  private List<ListCell> read(int bucket, Entries entries) {
    return cellsOf(open(bucket, entries).position(bucket == 0 ? Integer.BYTES : 0));
  }

  private static List<ListCell> cellsOf(ByteBuffer in) {
    List<ListCell> cells = new ArrayList<>();
    while (in.remaining() >= ListCell.BYTES) {
      cells.add(ListCell.read(in));
    }
    return cells;
  }

  /** Deals cells out to some of the buckets, in the order of their pseudonyms. */
  private void write(
      int[] chosen, int buckets, List<ListCell> cells, BiConsumer<String, byte[]> out) {
    Map<Integer, List<ListCell>> dealt =
        cells.stream()
            .sorted(Comparator.comparing(cell -> cell.far().name(), Token.ORDER))
            .collect(Collectors.groupingBy(cell -> bucketOf(cell.far().name(), buckets)));
    for (int bucket : chosen) {
      List<ListCell> own = dealt.getOrDefault(bucket, List.of());
      ByteBuffer plain =
          ByteBuffer.allocate((bucket == 0 ? Integer.BYTES : 0) + own.size() * ListCell.BYTES);
      if (bucket == 0) {
        plain.putInt(buckets);
      }
      own.forEach(cell -> cell.write(plain));
      out.accept(place(bucket), Seal.close(node.listKey(), place(bucket), plain.array()));
    }
  }
}
