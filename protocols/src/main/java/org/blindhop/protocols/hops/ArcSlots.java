package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.GroupLayout;
import org.blindhop.protocols.oblivious.Route;

/** Where each arc lies in a sweep that was laid out earlier, so that it can be switched off. */
final class ArcSlots {
  static final int NONE = -1;

  private final int boundary;
  private final int slotCount;
  private final Map<Object, Integer> hiddenByName = new HashMap<>();

  // The arcs in the order of their sources, under the sweep's numbers.
  private final int[] starts;
  private final int[] targets;
  private final byte[] hops;
  private final int[] slots;

  ArcSlots(PrivateGraph graph, UnitGraph units, SweepShape shape, Route fan) {
    boundary = graph.shape().boundary();
    slotCount = Fan.SLOTS * shape.chunks();
    for (int vertex = boundary; vertex < units.numbers.length; vertex++) {
      if (units.numbers[vertex] >= 0) {
        hiddenByName.put(graph.nameOf(vertex), units.numbers[vertex]);
      }
    }
    Arcs arcs = graph.arcs();
    int count = units.origins.length;
    starts = new int[units.kept + 1];
    Arrays.stream(units.origins).forEach(arc -> starts[units.numbers[arcs.source(arc)] + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    targets = new int[count];
    hops = new byte[count];
    slots = new int[count];
    int[] next = starts.clone();
    int[] byChunk =
        new GroupLayout(units.kept, units.targets)
            .slots(shape.tree(), units.targets, IntStream.range(0, count).toArray());
    for (int place = 0; place < byChunk.length; place++) {
      int arc = byChunk[place];
      if (arc >= 0) {
        int entry = next[units.numbers[arcs.source(units.origins[arc])]]++;
        targets[entry] = units.targets[arc];
        hops[entry] = (byte) UnitGraph.hopsOf(arcs, units.origins[arc]);
        // The fan is free to choose the slot within the chunk.
        slots[entry] = place / Fan.SLOTS;
        while (fan.sourceOf(slots[entry]) != units.sources[arc]) {
          slots[entry] += shape.chunks();
        }
      }
    }
  }

  /** For each vertex of a later graph, its number in this sweep or {@link #NONE}. */
  int[] numbersIn(PrivateGraph later) {
    int laterBoundary = later.shape().boundary();
    int[] numbers = new int[later.shape().vertices()];
    Arrays.setAll(numbers, vertex -> vertex < boundary ? vertex : NONE);
    BitSet named = new BitSet();
    for (int arc = 0; arc < later.arcs().count(); arc++) {
      named.set(later.arcs().source(arc));
      named.set(later.arcs().target(arc));
    }
    named.clear(0, laterBoundary);
    named.stream()
        .forEach(vertex -> numbers[vertex] = hiddenByName.getOrDefault(later.nameOf(vertex), NONE));
    return numbers;
  }

  /**
   * A bit for each slot, set if it carries one of the wanted arcs.
   *
   * @param lacking gets the wanted arcs that this sweep does not have
   */
  Bits switchesFor(Arcs arcs, int[] wanted, int[] numbers, IntConsumer lacking) {
    long[] on = new long[Words.forBits(slotCount)];
    int[] entryOfTarget = new int[starts.length];
    int marked = NONE;
    for (int arc : bySource(arcs, wanted, numbers.length)) {
      int source = numbers[arcs.source(arc)];
      int target = numbers[arcs.target(arc)];
      if (source != marked && source != NONE) {
        marked = source;
        for (int entry = starts[source]; entry < starts[source + 1]; entry++) {
          entryOfTarget[targets[entry]] = entry;
        }
      }
      int entry = source == NONE || target == NONE ? NONE : entryOfTarget[target];
      if (entry != NONE
          && entry >= starts[source]
          && entry < starts[source + 1]
          && targets[entry] == target
          && hops[entry] == UnitGraph.hopsOf(arcs, arc)) {
        Words.setBit(on, slots[entry]);
      } else {
        lacking.accept(arc);
      }
    }
    return Bits.wrap(on, slotCount);
  }

  /** For arcs of which those that this sweep lacks do not matter. */
  Bits switchesFor(Arcs arcs, int[] numbers) {
    return switchesFor(arcs, IntStream.range(0, arcs.count()).toArray(), numbers, arc -> {});
  }

  private static int[] bySource(Arcs arcs, int[] some, int vertices) {
    int[] next = new int[vertices + 1];
    for (int arc : some) {
      next[arcs.source(arc) + 1]++;
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      next[vertex + 1] += next[vertex];
    }
    int[] sorted = new int[some.length];
    for (int arc : some) {
      sorted[next[arcs.source(arc)]++] = arc;
    }
    return sorted;
  }
}
