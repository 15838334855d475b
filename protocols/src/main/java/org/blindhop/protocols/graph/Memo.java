package org.blindhop.protocols.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Things that are costly to derive from their owner, each made once, on first use. */
public final class Memo {
  private final Map<Class<?>, Object> made = new HashMap<>();

  public synchronized <T> T get(Class<T> type, Supplier<T> maker) {
    Object value = made.get(type);
    if (value == null) {
      value = maker.get();
      made.put(type, value);
    }
    return type.cast(value);
  }
}
