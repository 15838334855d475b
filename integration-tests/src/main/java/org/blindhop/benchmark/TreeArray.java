package org.blindhop.benchmark;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Gates;
import org.blindhop.protocols.engine.Session;

/**
 * The tree-shaped rival of {@link ScanQueue}: Circuit ORAM (Wang, Chan and Shi 2015) on our engine.
 * Everything that is left open favours it. Its position map costs nothing, its stash is too small
 * for 40 bits, and it keeps no queue.
 */
public final class TreeArray {
  private static final int BUCKET = 3;
  private static final int STASH = 12;

  private final Session session;
  private final Gates gates;
  private final int depth;

  /**
   * In heap order from 1, with the stash at 0. A slot is a mark if in use, a leaf, a name, and a
   * value.
   */
  private final Planes[] buckets;

  private final Planes[] leaves;
  private int evictions;

  /** An array of {@code 2^depth} values that start as all ones. */
  public TreeArray(Session session, int depth, int valuePlanes) {
    this.session = session;
    this.gates = session.gates();
    this.depth = depth;
    this.buckets = new Planes[2 << depth];
    this.leaves = new Planes[1 << depth];
    Arrays.setAll(
        buckets, node -> Planes.zeros(1 + 2 * depth + valuePlanes, node == 0 ? STASH : BUCKET));
    Arrays.setAll(leaves, entry -> randomLeaf());
  }

  /**
   * Lowers an entry to the offer, unless it is as low, and returns it. The entry's number only
   * stands in for a position map.
   */
  public Planes lower(int entry, Planes offer) {
    Planes name = gates.constant(entry, depth, 1);
    int[] path =
        path((int) session.opener().toBoth(Disclosure.BLOCK_POSITION, leaves[entry]).value(0));
    Planes slots = slotsOn(path);
    Planes differs = slots.planes(1 + depth, 1 + 2 * depth).xor(name.repeat(slots.length()));
    Planes found = gates.andEach(gates.not(anyPlane(differs)), slots);
    store(path, slots.xor(found));
    Planes value =
        session
            .arithmetic()
            .min(gates.not(found.planes(1 + 2 * depth, found.width()).map(Bits::parity)), offer);
    leaves[entry] = randomLeaf();
    buckets[0] =
        put(
            buckets[0],
            Planes.stack(gates.constant(1, 1, 1), leaves[entry], name, gates.not(value)));
    for (int pass = 0; pass < 2; pass++) {
      evict(evictions++ % leaves.length);
    }
    return value;
  }

  /** Moves blocks down a path, each as deep as it can go, with one in hand at a time. */
  private void evict(int leaf) {
    int[] path = path(leaf);
    int levels = path.length;
    Planes reach = reach(slotsOn(path), leaf);
    Bits[] deepestSlot = new Bits[levels];
    Planes[] comesFrom = new Planes[levels];
    Planes goal = Planes.zeros(levels, 1);
    Planes source = Planes.zeros(levels, 1);
    for (int level = 0; level < levels; level++) {
      Planes here = reach.slice(firstSlot(level), firstSlot(level + 1));
      Planes best = here.reduce(gates::or);
      deepestSlot[level] = first(gates.not(anyPlane(here.xor(best.repeat(here.length())))));
      comesFrom[level] = gates.andEach(goal.plane(level), source);
      Planes higher = gates.or(goal, best);
      source =
          gates.choose(anyPlane(higher.xor(goal)), gates.constant(1L << level, levels, 1), source);
      goal = higher;
    }
    move(path, deepestSlot, targets(path, comesFrom));
  }

  /** For each level, the level that its deepest block goes to, as one set plane or none. */
  private Planes[] targets(int[] path, Planes[] comesFrom) {
    int levels = path.length;
    Planes[] targets = new Planes[levels];
    Planes pending = Planes.zeros(2 * levels, 1);
    for (int level = levels - 1; level >= 0; level--) {
      Bits leavesHere = pending.plane(level);
      Planes served = gates.andEach(leavesHere, pending);
      targets[level] = served.lane(1, 2);
      pending = pending.xor(served);
      Bits hasRoom = gates.anyInEach(gates.not(buckets[path[level]].planes(0, 1)));
      Bits takes =
          gates.or(
              leavesHere, gates.and(hasRoom, gates.not(pending.lane(0, 2).flatten().parity())));
      pending =
          pending.xor(
              gates.andEach(
                  takes,
                  Planes.stack(
                      comesFrom[level],
                      Planes.build(levels, onlyAt(level, comesFrom[level].flatten().parity())))));
    }
    return targets;
  }

  private static IntFunction<Bits> onlyAt(int level, Bits bit) {
    return plane -> plane == level ? bit : Bits.zeros(1);
  }

  private void move(int[] path, Bits[] deepestSlot, Planes[] targets) {
    int width = buckets[0].width();
    Planes inHand = Planes.zeros(width + path.length, 1);
    for (int level = 0; level < path.length; level++) {
      Planes bucket = buckets[path[level]];
      Planes dropped = gates.andEach(inHand.plane(width + level), inHand);
      Bits picks =
          gates.and(
              deepestSlot[level],
              Planes.of(targets[level].flatten().parity()).repeat(bucket.length()).plane(0));
      Planes picked = gates.andEach(picks, bucket);
      inHand = inHand.xor(dropped).xor(Planes.stack(picked.map(Bits::parity), targets[level]));
      buckets[path[level]] = put(bucket.xor(picked), dropped.planes(0, width));
    }
  }

  /** Plane k: the slot is in use, and its block may lie at level k of the path to this leaf. */
  private Planes reach(Planes slots, int leaf) {
    Planes reach = Planes.of(slots.plane(0), slots.plane(0));
    for (int bit = 0; bit < depth; bit++) {
      Bits own = slots.plane(1 + bit);
      reach =
          reach.withTop(
              gates.and(reach.plane(bit + 1), (leaf >> bit & 1) == 1 ? own : gates.not(own)));
    }
    return reach;
  }

  private Planes put(Planes bucket, Planes block) {
    return bucket.xor(
        gates.andEach(first(gates.not(bucket.plane(0))), block.repeat(bucket.length())));
  }

  /** Clears all set bits but the first. */
  private Bits first(Bits bits) {
    Bits soFar = bits;
    for (int step = 1; step < bits.length(); step *= 2) {
      soFar = gates.or(soFar, Bits.concat(Bits.zeros(step), soFar).slice(0, bits.length()));
    }
    return soFar.xor(Bits.concat(Bits.zeros(1), soFar).slice(0, bits.length()));
  }

  private Bits anyPlane(Planes planes) {
    return gates.anyInEach(Planes.build(planes.length(), i -> planes.slice(i, i + 1).flatten()));
  }

  /**
   * The stash, then the root and down. A leaf's low bits choose first, so counting up evicts
   * evenly.
   */
  private int[] path(int leaf) {
    int[] path = new int[depth + 2];
    path[1] = 1;
    for (int bit = 0; bit < depth; bit++) {
      path[bit + 2] = 2 * path[bit + 1] + (leaf >> bit & 1);
    }
    return path;
  }

  private Planes slotsOn(int[] path) {
    return Planes.concat(Arrays.stream(path).mapToObj(node -> buckets[node]).toList());
  }

  private void store(int[] path, Planes slots) {
    for (int level = 0; level < path.length; level++) {
      buckets[path[level]] = slots.slice(firstSlot(level), firstSlot(level + 1));
    }
  }

  private static int firstSlot(int level) {
    return level == 0 ? 0 : STASH + (level - 1) * BUCKET;
  }

  private Planes randomLeaf() {
    return Planes.unflatten(session.random().bits(depth), depth);
  }
}
