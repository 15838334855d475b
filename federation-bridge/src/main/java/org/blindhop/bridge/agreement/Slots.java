package org.blindhop.bridge.agreement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.query.BankView;

/**
 * Numbers for keys that come and go. A key keeps its number while it is in use, and a later one
 * takes it over.
 */
final class Slots {
  private static final int FEW = 1024;

  private static final class Slot {
    final int number;
    int uses;

    Slot(int number) {
      this.number = number;
    }
  }

  private final Map<String, Slot> byKey = new HashMap<>();
  private final List<String> keys = new ArrayList<>();
  private final Deque<Integer> vacant = new ArrayDeque<>();

  int use(String key) {
    Slot slot = byKey.computeIfAbsent(key, this::claim);
    slot.uses++;
    return slot.number;
  }

  private Slot claim(String key) {
    if (vacant.isEmpty()) {
      keys.add(key);
      return new Slot(keys.size() - 1);
    }
    keys.set(vacant.getFirst(), key);
    return new Slot(vacant.removeFirst());
  }

  void release(String key) {
    Slot slot = requireNonNull(byKey.get(key));
    if (--slot.uses == 0) {
      byKey.remove(key);
      keys.set(slot.number, BankView.VACANT);
      vacant.addLast(slot.number);
    }
  }

  boolean has(String key) {
    return byKey.containsKey(key);
  }

  /** By number, as they are now. */
  List<String> keys() {
    return List.copyOf(keys);
  }

  boolean areMostlyVacant() {
    return vacant.size() > Math.max(FEW, byKey.size());
  }
}
