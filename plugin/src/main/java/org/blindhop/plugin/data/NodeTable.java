package org.blindhop.plugin.data;

import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The nodes of one version of a graph, numbered from zero. */
public final class NodeTable {
  public static final int ABSENT = -1;

  private final NodeRecord[] records;
  private final ObjectIntHashMap<String> numbersAtBuild;
  // Shared with later versions, which only add to it; a number past our own nodes is not yet ours.
  private final Map<String, Integer> numbersSince;
  private final Map<Integer, int[]> members = new ConcurrentHashMap<>();

  private NodeTable(
      NodeRecord[] records,
      ObjectIntHashMap<String> numbersAtBuild,
      Map<String, Integer> numbersSince) {
    this.records = records;
    this.numbersAtBuild = numbersAtBuild;
    this.numbersSince = numbersSince;
  }

  static NodeTable of(List<NodeRecord> records) {
    ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>(records.size());
    records.forEach(record -> numbers.put(record.key(), numbers.size()));
    return new NodeTable(records.toArray(NodeRecord[]::new), numbers, new ConcurrentHashMap<>());
  }

  /** Only the latest version may grow, and only by keys that it lacks. */
  NodeTable with(Collection<NodeRecord> added, Collection<NodeRecord> regrouped) {
    if (added.isEmpty() && regrouped.isEmpty()) {
      return this;
    }
    NodeTable grown =
        new NodeTable(
            Arrays.copyOf(records, records.length + added.size()), numbersAtBuild, numbersSince);
    int next = records.length;
    for (NodeRecord record : added) {
      numbersSince.put(record.key(), next);
      grown.records[next++] = record;
    }
    regrouped.forEach(record -> grown.records[grown.numberOf(record.key())] = record);
    return grown;
  }

  /** A side branch with a node for each of some keys. It leaves this version free to grow. */
  NodeTable including(List<String> keys) {
    Map<String, Integer> known = new ConcurrentHashMap<>(numbersSince);
    known.values().removeIf(number -> number >= records.length);
    List<NodeRecord> missing =
        keys.stream()
            .filter(key -> numberOf(key) == ABSENT)
            .map(key -> NodeRecord.bare(key, false))
            .toList();
    return new NodeTable(records, numbersAtBuild, known).with(missing, List.of());
  }

  public int size() {
    return records.length;
  }

  public int numberOf(String key) {
    int number = numbersAtBuild.getOrDefault(key, ABSENT);
    if (number == ABSENT) {
      number = numbersSince.getOrDefault(key, ABSENT);
    }
    return number < records.length ? number : ABSENT;
  }

  public NodeRecord record(int node) {
    return records[node];
  }

  public String key(int node) {
    return records[node].key();
  }

  public boolean isStub(int node) {
    return records[node].stub();
  }

  /** The members of a set, by its place among the sets' names. The array must not be changed. */
  public int[] members(int set) {
    return members.computeIfAbsent(
        set,
        bit ->
            IntStream.range(0, size())
                .filter(node -> (records[node].sets() >>> bit & 1) != 0)
                .toArray());
  }
}
