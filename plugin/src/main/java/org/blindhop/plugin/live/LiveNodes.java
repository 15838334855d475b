package org.blindhop.plugin.live;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.BankView;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Role;
import org.blindhop.protocols.graph.Memo;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one version. Each keeps its number while it exists, and a later one takes it over.
 */
public final class LiveNodes {
  public static final int ABSENT = NodeTable.ABSENT;

  private static final int[] NONE = new int[0];
  private static final NodeRecord GONE = NodeRecord.bare(BankView.VACANT, true);

  private record Free(int number, @Nullable Free next) {}

  private final Pages<NodeRecord> records;

  /** A hash table of the numbers by key, whose size is a power of two. */
  private final Pages<int[]> buckets;

  private final int bucketCount;
  private final int size;
  private final int count;
  private final @Nullable Free free;

  /** These two are handed on to later versions, for as long as they stay right. */
  private final Map<Integer, int[]> members;

  private final Memo shared;

  private LiveNodes(Editor editor) {
    this.records = editor.records.finish();
    this.buckets = editor.buckets.finish();
    this.bucketCount = editor.bucketCount;
    this.size = editor.size;
    this.count = editor.count;
    this.free = editor.free;
    this.members = editor.members;
    this.shared = editor.shared;
  }

  /** With the same numbers. */
  static LiveNodes of(NodeTable table) {
    Editor editor =
        new Editor(
            Pages.empty(),
            Pages.empty(),
            bucketsFor(table.size()),
            new ConcurrentHashMap<>(),
            new Memo());
    IntStream.range(0, table.size()).forEach(node -> editor.add(table.record(node)));
    return editor.finish();
  }

  private static int bucketsFor(int nodes) {
    return Integer.highestOneBit(Math.max(1, nodes));
  }

  private static int bucketOf(String key, int bucketCount) {
    return BitMixer.mix32(key.hashCode()) & (bucketCount - 1);
  }

  private static int find(
      String key, int @Nullable [] bucket, IntFunction<@Nullable NodeRecord> records) {
    for (int node : bucket == null ? NONE : bucket) {
      if (requireNonNull(records.apply(node)).key().equals(key)) {
        return node;
      }
    }
    return ABSENT;
  }

  /** One more than the highest number. */
  public int size() {
    return size;
  }

  /** Without the numbers that are vacant. */
  public int count() {
    return count;
  }

  public int numberOf(String key) {
    return find(key, buckets.get(bucketOf(key, bucketCount)), records::get);
  }

  /** At a vacant number, a stub with an empty key. */
  public NodeRecord record(int node) {
    return Objects.requireNonNullElse(records.get(node), GONE);
  }

  public String key(int node) {
    return record(node).key();
  }

  public boolean isStub(int node) {
    return record(node).stub();
  }

  /** Whether a path can start or end at it within our bank. */
  public boolean isUsableOwn(int node) {
    return record(node).role() == Role.OWN && !record(node).excluded();
  }

  /** The members of a set, by its place among the sets' names. The array must not be changed. */
  public int[] members(int set) {
    return members.computeIfAbsent(
        set, bit -> IntStream.range(0, size).filter(node -> isMember(record(node), bit)).toArray());
  }

  private static boolean isMember(NodeRecord node, int set) {
    return (node.sets() >>> set & 1) != 0 && !node.excluded() && node.role() != Role.SHARED;
  }

  /** The numbers and keys of the shared nodes that are not excluded. Neither must be changed. */
  public record Shared(IntArrayList numbers, List<String> keys) {}

  public Shared shared() {
    return shared.get(
        Shared.class,
        () -> {
          int[] numbers =
              IntStream.range(0, size)
                  .filter(node -> record(node).role() == Role.SHARED && !record(node).excluded())
                  .toArray();
          return new Shared(
              IntArrayList.from(numbers), Arrays.stream(numbers).mapToObj(this::key).toList());
        });
  }

  Editor edit() {
    Editor editor = new Editor(records, buckets, bucketCount, members, shared);
    editor.size = size;
    editor.count = count;
    editor.free = free;
    return editor;
  }

  /** A copy that is being changed. */
  static final class Editor {
    private final Pages.Editor<NodeRecord> records;
    private Pages.Editor<int[]> buckets;
    private int bucketCount;
    private int size;
    private int count;
    private @Nullable Free free;
    private Map<Integer, int[]> members;
    private Memo shared;

    private Editor(
        Pages<NodeRecord> records,
        Pages<int[]> buckets,
        int bucketCount,
        Map<Integer, int[]> members,
        Memo shared) {
      this.records = records.edit();
      this.buckets = buckets.edit();
      this.bucketCount = bucketCount;
      this.members = members;
      this.shared = shared;
    }

    int numberOf(String key) {
      return find(key, buckets.get(bucketOf(key, bucketCount)), records::get);
    }

    NodeRecord record(int node) {
      return requireNonNull(records.get(node));
    }

    void add(NodeRecord record) {
      int node = free == null ? size++ : free.number();
      free = free == null ? null : free.next();
      write(node, record);
      if (++count > 4 * bucketCount) {
        bucketCount = bucketsFor(count);
        buckets = Pages.<int[]>empty().edit();
        IntStream.range(0, size).filter(each -> records.get(each) != null).forEach(this::enter);
      } else {
        enter(node);
      }
    }

    private void enter(int node) {
      int bucket = bucketOf(record(node).key(), bucketCount);
      int[] old = Objects.requireNonNullElse(buckets.get(bucket), NONE);
      int[] longer = Arrays.copyOf(old, old.length + 1);
      longer[old.length] = node;
      buckets.set(bucket, longer);
    }

    void remove(int node) {
      int bucket = bucketOf(record(node).key(), bucketCount);
      buckets.set(
          bucket,
          Arrays.stream(requireNonNull(buckets.get(bucket)))
              .filter(other -> other != node)
              .toArray());
      write(node, null);
      free = new Free(node, free);
      count--;
    }

    /** A record at a number that is in use must have the same key. */
    void write(int node, @Nullable NodeRecord record) {
      NodeRecord before = Objects.requireNonNullElse(records.get(node), GONE);
      NodeRecord after = Objects.requireNonNullElse(record, GONE);
      if (before.sets() != after.sets()) {
        members = new ConcurrentHashMap<>();
      }
      if ((before.role() == Role.SHARED) != (after.role() == Role.SHARED)) {
        shared = new Memo();
      }
      records.set(node, record);
    }

    LiveNodes finish() {
      return new LiveNodes(this);
    }
  }
}
