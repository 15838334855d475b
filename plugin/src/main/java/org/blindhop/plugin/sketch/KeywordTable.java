package org.blindhop.plugin.sketch;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.plugin.data.NodeTable;

/** The nodes that have each keyword. */
public final class KeywordTable {
  private static final int[] NOBODY = new int[0];

  private final Map<String, int[]> members = new HashMap<>();

  public KeywordTable(NodeTable nodes) {
    Map<String, IntArrayList> found = new HashMap<>();
    for (int node = 0; node < nodes.size(); node++) {
      for (String keyword : nodes.record(node).keywords()) {
        found.computeIfAbsent(keyword, unused -> new IntArrayList(1)).add(node);
      }
    }
    found.forEach((keyword, list) -> members.put(keyword, list.toArray()));
  }

  /** In ascending order. The array must not be changed. */
  public int[] nodesWith(String keyword) {
    return members.getOrDefault(keyword, NOBODY);
  }

  public int size() {
    return members.size();
  }

  List<String> commonestFirst() {
    return members.keySet().stream()
        .sorted(Comparator.comparingInt(keyword -> -nodesWith(keyword).length))
        .toList();
  }
}
