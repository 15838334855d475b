package org.blindhop.protocols.oblivious;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.engine.OrOfFours;

/**
 * Carries each vertex's value along its arcs, to chunks of four slots that each belong to one
 * target. Output {@code k * chunks + c} is slot k of chunk c, and an unused slot is zero.
 *
 * <p>Arcs leave their sources in chunks of four too. Since the order within a chunk matters at
 * neither end, the arcs fall into four matchings between chunks, and each needs only a permutation
 * of the chunks: a third fewer switches than an {@link Extension} over all arcs.
 */
public final class Fan extends Network {
  public static final int SLOTS = OrOfFours.INPUTS;

  private final int vertices;
  private final int chunks;
  private final Runs copies;
  private final Permutation matching;

  public Fan(int vertices, int chunks) {
    this.vertices = vertices;
    this.chunks = chunks;
    this.copies = new Runs(vertices, chunks);
    this.matching = new Permutation(chunks);
  }

  /** The chunks that a vertex needs for so many arcs. */
  public static int chunksFor(int arcs) {
    return Math.max(1, (arcs + SLOTS - 1) / SLOTS);
  }

  /**
   * Routes vertex {@code sourceOfSlot[4 * chunk + k]} to some slot of that chunk. A negative one
   * marks an unused slot. The vertices must not need more chunks than there are.
   */
  public Route route(int[] sourceOfSlot) {
    int[] degrees = new int[vertices];
    Arrays.stream(sourceOfSlot).filter(source -> source >= 0).forEach(source -> degrees[source]++);
    int[] runStarts = new int[vertices];
    int[] vertexOfChunk = new int[chunks];
    for (int vertex = 0, next = 0; vertex < vertices; vertex++) {
      runStarts[vertex] = next;
      next += chunksFor(degrees[vertex]);
      Arrays.fill(vertexOfChunk, runStarts[vertex], next, vertex);
    }
    List<int[]> matchings =
        halves(slotsOfSources(sourceOfSlot, runStarts)).stream()
            .flatMap(half -> halves(half).stream())
            .toList();
    List<Bits> settings = new ArrayList<>(List.of(copies.settings(runStarts)));
    int[] sources = new int[outputs()];
    for (int k = 0; k < SLOTS; k++) {
      int[] links = matchings.get(k);
      settings.add(matching.route(Arrays.stream(links).map(Fan::place).toArray()).settings());
      settings.add(Bits.of(chunks, chunk -> !isUsed(links[chunk])));
      for (int chunk = 0; chunk < chunks; chunk++) {
        sources[k * chunks + chunk] =
            isUsed(links[chunk]) ? vertexOfChunk[place(links[chunk])] : vertices;
      }
    }
    return new Route(sources, Bits.concat(settings.toArray(Bits[]::new)));
  }

  /**
   * A link for each target slot: a source slot of its own, and in the lowest bit whether it is
   * used.
   */
  private int[] slotsOfSources(int[] sourceOfSlot, int[] runStarts) {
    int[] next = Arrays.stream(runStarts).map(start -> SLOTS * start).toArray();
    int[] links = new int[outputs()];
    BitSet taken = new BitSet(links.length);
    for (int slot = 0; slot < links.length; slot++) {
      if (sourceOfSlot[slot] >= 0) {
        taken.set(next[sourceOfSlot[slot]]);
        links[slot] = (next[sourceOfSlot[slot]]++ << 1) | 1;
      }
    }
    for (int slot = 0, free = -1; slot < links.length; slot++) {
      if (sourceOfSlot[slot] < 0) {
        free = taken.nextClearBit(free + 1);
        links[slot] = free << 1;
      }
    }
    return links;
  }

  private static int place(int link) {
    return link >>> 1;
  }

  private static boolean isUsed(int link) {
    return (link & 1) != 0;
  }

  /**
   * Splits links between slots into two sets of links between pairs, with each pair once in each.
   */
  private static List<int[]> halves(int[] links) {
    int[] targetOf = new int[links.length];
    for (int slot = 0; slot < links.length; slot++) {
      targetOf[place(links[slot])] = slot;
    }
    int[] first = new int[links.length / 2];
    int[] second = new int[first.length];
    Arrays.fill(first, -1);
    for (int start = 0; start < first.length; start++) {
      for (int slot = 2 * start; first[slot / 2] < 0; slot = targetOf[place(links[slot ^ 1]) ^ 1]) {
        first[slot / 2] = toPair(links[slot]);
        second[slot / 2] = toPair(links[slot ^ 1]);
      }
    }
    return List.of(first, second);
  }

  private static int toPair(int link) {
    return ((place(link) / 2) << 1) | (link & 1);
  }

  @Override
  public int inputs() {
    return vertices;
  }

  @Override
  public int outputs() {
    return SLOTS * chunks;
  }

  @Override
  int rows() {
    return outputs() + chunks;
  }

  @Override
  int switchCount() {
    return Math.toIntExact(copies.switchCount() + SLOTS * ((long) matching.switchCount() + chunks));
  }

  @Override
  void run(long[] rows, Switches switches) {
    copies.run(rows, switches);
    for (int k = 1; k < SLOTS; k++) {
      System.arraycopy(rows, 0, rows, 2 * k * chunks, 2 * chunks);
    }
    for (int k = 0; k < SLOTS; k++) {
      Permutation.run(rows, k * chunks, chunks, switches);
      // An unused slot changes places with a row of zeros.
      Arrays.fill(rows, 2 * outputs(), 2 * rows(), 0);
      switches.swap(rows, k * chunks, outputs(), chunks);
    }
  }
}
