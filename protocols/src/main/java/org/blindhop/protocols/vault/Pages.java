package org.blindhop.protocols.vault;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Gathers entries, in their order, into pages that fit a message. No page is empty. */
public final class Pages {
  private static final int PAGE_BYTES = 1 << 20;

  private final Consumer<Map<String, byte[]>> reader;
  private Map<String, byte[]> page = new LinkedHashMap<>();
  private long bytes;

  private Pages(Consumer<Map<String, byte[]>> reader) {
    this.reader = reader;
  }

  /** Hands on all that {@code writer} gives to its argument. */
  public static void of(
      Consumer<BiConsumer<String, byte[]>> writer, Consumer<Map<String, byte[]>> reader) {
    Pages pages = new Pages(reader);
    writer.accept(pages::add);
    pages.flush();
  }

  /** Of all places and entries together. */
  public static long bytes(Map<String, byte[]> entries) {
    return entries.entrySet().stream()
        .mapToLong(entry -> (long) entry.getKey().length() + entry.getValue().length)
        .sum();
  }

  private void add(String place, byte[] entry) {
    page.put(place, entry);
    bytes += (long) place.length() + entry.length;
    if (bytes >= PAGE_BYTES) {
      flush();
    }
  }

  private void flush() {
    if (!page.isEmpty()) {
      reader.accept(page);
      page = new LinkedHashMap<>();
      bytes = 0;
    }
  }
}
