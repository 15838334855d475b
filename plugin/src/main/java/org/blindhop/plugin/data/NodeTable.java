package org.blindhop.plugin.data;

import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The nodes of one version of a graph, numbered from zero. */
public final class NodeTable {
  public static final int ABSENT = -1;

  private final NodeRecord[] records;
  private final ObjectIntHashMap<String> numbersAtBuild;
  // Shared with later versions, which only add to it; a number past our own nodes is not yet ours.
  private final Map<String, Integer> numbersSince;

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
}
