package org.blindhop.plugin.data;

import com.carrotsearch.hppc.ObjectLongHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The ids of the stored nodes that have each key. Nearly every key has one, which takes no object.
 */
final class KeyHolders {
  private final ObjectLongHashMap<String> single = new ObjectLongHashMap<>();
  private final Map<String, TreeSet<Long>> several = new HashMap<>();

  void add(String key, long id) {
    if (single.containsKey(key)) {
      several.put(key, new TreeSet<>(List.of(single.remove(key))));
    }
    TreeSet<Long> ids = several.get(key);
    if (ids == null) {
      single.put(key, id);
    } else {
      ids.add(id);
    }
  }

  void remove(String key, long id) {
    TreeSet<Long> ids = several.get(key);
    if (ids == null) {
      single.remove(key);
    } else if (ids.remove(id) && ids.size() == 1) {
      several.remove(key);
      single.put(key, ids.first());
    }
  }

  /** Whether one of a key's holders is the least of them. */
  boolean isFirst(String key, long id) {
    TreeSet<Long> ids = several.get(key);
    return ids == null || ids.first() == id;
  }

  /** The least first. */
  long[] of(String key) {
    TreeSet<Long> ids = several.get(key);
    if (ids != null) {
      return ids.stream().mapToLong(Long::longValue).toArray();
    }
    return single.containsKey(key) ? new long[] {single.get(key)} : new long[0];
  }
}
