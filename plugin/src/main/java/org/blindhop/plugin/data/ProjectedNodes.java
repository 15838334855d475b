package org.blindhop.plugin.data;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** The graph's nodes: one for each key, with its owner looked up and its duplicates merged. */
final class ProjectedNodes {
  private static final Comparator<Owner> OWNER_ORDER =
      Comparator.comparing(Owner::party).thenComparing(Owner::text);

  private final StoredGraph stored;
  private final Findings findings;
  private final KeyHolders holders = new KeyHolders();
  private final LongObjectHashMap<NodeRecord> byId = new LongObjectHashMap<>();
  private final Map<String, Refusal> refusals = new HashMap<>();

  /** Why a key has no node. */
  private record Refusal(Finding finding, String sentence) {}

  ProjectedNodes(StoredGraph stored, Findings findings) {
    this.stored = stored;
    this.findings = findings;
    long[] ids = stored.nodeIds();
    for (long id : ids) {
      enter(id, stored.nodes.get(id));
    }
    for (long id : ids) {
      String key = keyOf(stored.nodes.get(id));
      if (key != null && !byId.containsKey(id) && !refusals.containsKey(key)) {
        resolve(key, null, unused -> {});
      }
    }
  }

  /** Null unless it is a node of the graph with a usable key. */
  static @Nullable String keyOf(@Nullable NodeReading reading) {
    return reading instanceof NodeRecord node && node.problem() == null ? node.key() : null;
  }

  /** The node that a stored one is, or is merged into. */
  @Nullable NodeRecord get(long id) {
    return byId.get(id);
  }

  @Nullable NodeRecord withKey(String key) {
    long[] ids = holders.of(key);
    return ids.length == 0 ? null : byId.get(ids[0]);
  }

  /** In the order of their ids. */
  List<NodeRecord> all() {
    return Arrays.stream(byId.keys().toArray())
        .sorted()
        .filter(id -> holders.isFirst(byId.get(id).key(), id))
        .mapToObj(byId::get)
        .toList();
  }

  void enter(long id, @Nullable NodeReading reading) {
    if (reading instanceof NodeRecord node) {
      if (node.problem() == null) {
        holders.add(node.key(), id);
      } else {
        findings.adding.note(Finding.BAD_DATA, node.problem());
      }
    }
  }

  void leave(long id, @Nullable NodeReading reading) {
    if (reading instanceof NodeRecord node) {
      if (node.problem() == null) {
        holders.remove(node.key(), id);
      } else {
        findings.removing.note(Finding.BAD_DATA, node.problem());
      }
    }
  }

  /**
   * Works out a key's node anew, and returns it.
   *
   * @param beforeMove told of each stored node whose standing is about to change
   */
  @Nullable NodeRecord resolve(String key, @Nullable NodeRecord before, LongConsumer beforeMove) {
    Refusal old = refusals.remove(key);
    if (old != null) {
      findings.removing.note(old.finding(), old.sentence());
    }
    long[] ids = holders.of(key);
    NodeRecord after = ids.length == 0 ? null : merge(key, ids);
    for (long id : ids) {
      place(id, after, beforeMove);
    }
    note(before, findings.removing);
    note(after, findings.adding);
    return after;
  }

  void place(long id, @Nullable NodeRecord node, LongConsumer beforeMove) {
    if (!Objects.equals(standingOf(byId.get(id)), standingOf(node))) {
      beforeMove.accept(id);
    }
    if (node == null) {
      byId.remove(id);
    } else {
      byId.put(id, node);
    }
  }

  private static NodeRecord.@Nullable Standing standingOf(@Nullable NodeRecord node) {
    return node == null ? null : node.standing();
  }

  private @Nullable NodeRecord merge(String key, long[] ids) {
    List<NodeRecord> twins = new ArrayList<>(ids.length);
    TreeSet<Owner> owners = new TreeSet<>(OWNER_ORDER);
    for (long id : ids) {
      NodeRecord twin = (NodeRecord) stored.nodes.get(id);
      twins.add(twin);
      owners.addAll(stored.ownersOf(id, twin));
    }
    Refusal refusal = refusalOf(key, twins, owners);
    if (refusal != null) {
      refusals.put(key, refusal);
      findings.adding.note(refusal.finding(), refusal.sentence());
      return null;
    }
    NodeRecord first = twins.get(0);
    // Of owners that agree, the last is the one to warn of, or that of a shared label.
    Owner owner = owners.isEmpty() ? null : owners.last();
    if (twins.size() == 1 && Objects.equals(owner, first.owner())) {
      return first;
    }
    return new NodeRecord(
        first.id(),
        key,
        owner == null ? first.role() : Owner.roleUnder(owner),
        twins.stream().anyMatch(NodeRecord::excluded),
        twins.stream().mapToLong(NodeRecord::sets).reduce(0, (some, more) -> some | more),
        twins.stream().flatMap(twin -> twin.keywords().stream()).distinct().toList(),
        twins.stream().mapToDouble(NodeRecord::weight).max().orElseThrow(),
        null,
        owner);
  }

  private @Nullable Refusal refusalOf(String key, List<NodeRecord> twins, SortedSet<Owner> owners) {
    if (twins.size() > 1
        && !stored.projection.mergesDuplicates()
        && !twins.stream().allMatch(NodeRecord::excluded)) {
      return new Refusal(
          Finding.DUPLICATE_KEY,
          "Two nodes have the key %s in their property %s. Give one another key, or build with duplicateKeys: 'merge'. If their labels tell them apart, give keyProperty as a map from label to property."
              .formatted(Text.quote(key), Text.quote(stored.projection.keyRule().toConfig())));
    }
    if (!owners.isEmpty() && owners.last().party() == Owner.Party.AMBIGUOUS) {
      return new Refusal(
          Finding.BAD_DATA,
          "The owner %s of the node %s matches both banks in ownerValues. Make one pattern more exact."
              .formatted(Text.quote(owners.last().text()), Text.quote(key)));
    }
    if (owners.size() > 1 && owners.stream().map(Owner::roleUnder).distinct().count() > 1) {
      return new Refusal(
          Finding.BAD_DATA,
          "The node %s has several owners, which disagree on whose it is. Give it one."
              .formatted(Text.quote(key)));
    }
    return null;
  }

  private static void note(@Nullable NodeRecord node, Findings.Notes notes) {
    if (node == null) {
      return;
    }
    notes.note(Finding.NODE);
    if (node.role() != Role.OWN) {
      notes.note(node.stub() ? Finding.STUB : Finding.SHARED_NODE);
    }
    Owner owner = node.owner();
    if (owner != null && owner.party() == Owner.Party.UNKNOWN) {
      notes.note(Finding.UNKNOWN_OWNER, owner.text());
    } else if (owner != null) {
      notes.note(Finding.KNOWN_OWNER, owner);
    }
    boolean usable = node.role() == Role.OWN && !node.excluded();
    for (long sets = node.sets(); sets != 0; sets &= sets - 1) {
      notes.note(
          usable ? Finding.OWN_MEMBER : Finding.OTHER_MEMBER, Long.numberOfTrailingZeros(sets));
    }
    if (node.key().strip().length() < node.key().length()) {
      notes.note(Finding.PADDED_KEY, node.key());
    }
  }
}
