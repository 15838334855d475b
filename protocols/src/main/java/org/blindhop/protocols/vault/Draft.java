package org.blindhop.protocols.vault;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A host's entries with the writes of an update on top. No place is read twice. */
final class Draft implements Entries {
  private final Entries atHost;
  private final Map<String, Optional<byte[]>> read = new HashMap<>();
  private final Map<String, byte[]> writes = new TreeMap<>();

  Draft(Entries atHost) {
    this.atHost = atHost;
  }

  @Override
  public Optional<byte[]> find(String place) {
    return Optional.ofNullable(writes.get(place))
        .or(() -> read.computeIfAbsent(place, atHost::find))
        .filter(entry -> entry.length > 0);
  }

  /** Saves the round trips of reading them one by one. */
  void readAhead(List<String> places) {
    List<String> unread = places.stream().filter(place -> !read.containsKey(place)).toList();
    if (!unread.isEmpty()) {
      Entries batch = atHost.batch(unread);
      unread.forEach(place -> read.put(place, batch.find(place)));
    }
  }

  void put(String place, byte[] entry) {
    writes.put(place, entry);
  }

  void delete(String place) {
    put(place, new byte[0]);
  }

  Map<String, byte[]> writes() {
    return writes;
  }
}
