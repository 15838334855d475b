package org.blindhop.plugin.data;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/** Relationship records by id, in primitive columns, since there are millions. */
final class RelationshipTable {
  private static final long FREE = -1;

  private final LongIntHashMap slots = new LongIntHashMap();
  private final IntArrayList freeSlots = new IntArrayList();
  private final Map<Integer, String> problems = new HashMap<>();
  private long[] starts = new long[16];
  private long[] ends = new long[16];
  private Payment[] payments = new Payment[16];
  private int used;

  /** Stores or removes a record, and returns the one before. */
  @Nullable RelationshipRecord put(long id, @Nullable RelationshipRecord record) {
    int slot = slots.getOrDefault(id, -1);
    RelationshipRecord before = slot < 0 ? null : at(slot);
    if (before != null && before.problem() != null) {
      problems.remove(slot);
    }
    if (record != null) {
      write(slot < 0 ? claim(id) : slot, record);
    } else if (slot >= 0) {
      slots.remove(id);
      starts[slot] = FREE;
      freeSlots.add(slot);
    }
    return before;
  }

  int size() {
    return slots.size();
  }

  void forEach(Consumer<RelationshipRecord> action) {
    for (int slot = 0; slot < used; slot++) {
      if (starts[slot] != FREE) {
        action.accept(at(slot));
      }
    }
  }

  private RelationshipRecord at(int slot) {
    return new RelationshipRecord(
        starts[slot], ends[slot], payments[slot], problems.isEmpty() ? null : problems.get(slot));
  }

  private void write(int slot, RelationshipRecord record) {
    starts[slot] = record.start();
    ends[slot] = record.end();
    payments[slot] = record.payment();
    if (record.problem() != null) {
      problems.put(slot, record.problem());
    }
  }

  private int claim(long id) {
    if (freeSlots.isEmpty() && used == starts.length) {
      int capacity = used + used / 2;
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      payments = Arrays.copyOf(payments, capacity);
    }
    int slot = freeSlots.isEmpty() ? used++ : freeSlots.removeLast();
    slots.put(id, slot);
    return slot;
  }
}
