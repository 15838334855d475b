package org.blindhop.plugin.data;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes outside a projection that look like payments: they join two of its nodes by
 * relationships of different types or directions. A bank or a customer, whose accounts all hang on
 * it in the same way, does not.
 */
final class Detours {
  /** A node with more is a hub, and to read it at each commit would cost too much. */
  private static final int MAX_RELATIONSHIPS = 32;

  private static final Comparator<Leg> LEG_ORDER =
      Comparator.comparing(Leg::outgoing).thenComparing(Leg::type).thenComparing(Leg::key);

  private final StoredGraph stored;
  private final ProjectedNodes nodes;
  private final Findings findings;
  private final LongObjectHashMap<Detour> found = new LongObjectHashMap<>();

  /** How a projected node hangs on the one outside. */
  record Leg(String key, String type, boolean outgoing) {}

  record Detour(Leg first, Leg second) {
    @Override
    public String toString() {
      return "%s and %s, by %s and %s"
          .formatted(
              Text.quote(first.key),
              Text.quote(second.key),
              Text.quote(first.type),
              Text.quote(second.type));
    }
  }

  Detours(StoredGraph stored, ProjectedNodes nodes, Findings findings) {
    this.stored = stored;
    this.nodes = nodes;
    this.findings = findings;
    Arrays.stream(stored.relationships.nodes()).sorted().forEach(this::review);
  }

  void review(long id) {
    Detour before = found.get(id);
    Detour after = isOutside(id) ? through(id) : null;
    if (Objects.equals(before, after)) {
      return;
    }
    if (before != null) {
      found.remove(id);
      findings.removing.note(Finding.DETOUR, before);
    }
    if (after != null) {
      found.put(id, after);
      findings.adding.note(Finding.DETOUR, after);
    }
  }

  private boolean isOutside(long id) {
    NodeReading reading = stored.nodes.get(id);
    return reading == null || (reading instanceof NodeReading.Bystander other && !other.excluded());
  }

  private @Nullable Detour through(long id) {
    List<RelationshipRecord> relationships =
        stored.relationships.recordsAt(id, MAX_RELATIONSHIPS + 1);
    if (relationships.size() > MAX_RELATIONSHIPS) {
      return null;
    }
    List<Leg> legs = new ArrayList<>();
    for (RelationshipRecord relationship : relationships) {
      NodeRecord node = nodes.get(relationship.otherEnd(id));
      if (node != null && !stored.projection.ownership().goesBy(relationship.type())) {
        legs.add(new Leg(node.key(), relationship.type(), relationship.start() == id));
      }
    }
    legs.sort(LEG_ORDER);
    for (Leg first : legs) {
      for (Leg second : legs) {
        if (!first.key.equals(second.key)
            && (first.outgoing != second.outgoing || !first.type.equals(second.type))) {
          return new Detour(first, second);
        }
      }
    }
    return null;
  }
}
