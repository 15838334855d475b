package org.blindhop.plugin.data;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/** Relationship records by id and by node, in primitive columns, since there are millions. */
final class RelationshipTable {
  private static final int NONE = -1;
  private static final long FREE = -1;

  private final LongIntHashMap slots = new LongIntHashMap();
  private final IntArrayList freeSlots = new IntArrayList();
  private final Map<Integer, String> problems = new HashMap<>();
  private final Map<Sort, Sort> knownSorts = new HashMap<>();
  private long[] ids = new long[16];
  private Sort[] sorts = new Sort[16];
  private Payment[] payments = new Payment[16];
  private int used;

  // Slot s has the tips 2s, at its start, and 2s + 1. The tips at one node are a linked list.
  private final LongIntHashMap firstTips = new LongIntHashMap();
  private long[] nodes = new long[32];
  private int[] next = new int[32];
  private int[] previous = new int[32];

  /** What many relationships have in common. */
  private record Sort(String type, PaymentRecord.Verdict verdict) {}

  @Nullable RelationshipRecord get(long id) {
    int slot = slots.getOrDefault(id, NONE);
    return slot == NONE ? null : at(slot);
  }

  /** Stores or removes a record. */
  void put(long id, @Nullable RelationshipRecord record) {
    int slot = slots.getOrDefault(id, NONE);
    if (slot != NONE) {
      release(slot);
    }
    if (record != null) {
      write(claim(id), record);
    }
  }

  int size() {
    return slots.size();
  }

  void forEach(Consumer<RelationshipRecord> action) {
    for (int slot = 0; slot < used; slot++) {
      if (ids[slot] != FREE) {
        action.accept(at(slot));
      }
    }
  }

  /** The nodes that have a relationship. */
  long[] nodes() {
    return firstTips.keys().toArray();
  }

  /** A self loop comes twice. */
  void forEachIdAt(long node, LongConsumer action) {
    for (int tip = firstTips.getOrDefault(node, NONE); tip != NONE; tip = next[tip]) {
      action.accept(ids[tip / 2]);
    }
  }

  List<RelationshipRecord> recordsAt(long node) {
    return recordsAt(node, Integer.MAX_VALUE);
  }

  List<RelationshipRecord> recordsAt(long node, int limit) {
    List<RelationshipRecord> records = new ArrayList<>();
    for (int tip = firstTips.getOrDefault(node, NONE);
        tip != NONE && records.size() < limit;
        tip = next[tip]) {
      records.add(at(tip / 2));
    }
    return records;
  }

  private RelationshipRecord at(int slot) {
    return new RelationshipRecord(
        nodes[2 * slot],
        nodes[2 * slot + 1],
        sorts[slot].type(),
        new PaymentRecord(
            payments[slot], sorts[slot].verdict(), problems.isEmpty() ? null : problems.get(slot)));
  }

  private void write(int slot, RelationshipRecord record) {
    PaymentRecord properties = record.properties();
    attach(2 * slot, record.start());
    attach(2 * slot + 1, record.end());
    sorts[slot] =
        knownSorts.computeIfAbsent(new Sort(record.type(), properties.verdict()), sort -> sort);
    payments[slot] = properties.payment();
    if (properties.problem() != null) {
      problems.put(slot, properties.problem());
    }
  }

  private void attach(int tip, long node) {
    int first = firstTips.getOrDefault(node, NONE);
    nodes[tip] = node;
    next[tip] = first;
    previous[tip] = NONE;
    if (first != NONE) {
      previous[first] = tip;
    }
    firstTips.put(node, tip);
  }

  private void detach(int tip) {
    if (next[tip] != NONE) {
      previous[next[tip]] = previous[tip];
    }
    if (previous[tip] != NONE) {
      next[previous[tip]] = next[tip];
    } else if (next[tip] != NONE) {
      firstTips.put(nodes[tip], next[tip]);
    } else {
      firstTips.remove(nodes[tip]);
    }
  }

  private void release(int slot) {
    detach(2 * slot);
    detach(2 * slot + 1);
    slots.remove(ids[slot]);
    problems.remove(slot);
    ids[slot] = FREE;
    freeSlots.add(slot);
  }

  private int claim(long id) {
    if (freeSlots.isEmpty() && used == ids.length) {
      int capacity = used + used / 2;
      ids = Arrays.copyOf(ids, capacity);
      sorts = Arrays.copyOf(sorts, capacity);
      payments = Arrays.copyOf(payments, capacity);
      nodes = Arrays.copyOf(nodes, 2 * capacity);
      next = Arrays.copyOf(next, 2 * capacity);
      previous = Arrays.copyOf(previous, 2 * capacity);
    }
    int slot = freeSlots.isEmpty() ? used++ : freeSlots.removeLast();
    slots.put(id, slot);
    ids[slot] = id;
    return slot;
  }
}
