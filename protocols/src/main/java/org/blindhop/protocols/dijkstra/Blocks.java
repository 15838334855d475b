package org.blindhop.protocols.dijkstra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.graph.Adjacency;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.oblivious.Compaction;
import org.blindhop.protocols.oblivious.PrivateRouting;
import org.blindhop.protocols.oblivious.Route;
import org.blindhop.protocols.oblivious.Sides;

/**
 * The d-normalized replicated adjacency list: each vertex's arcs in consecutive blocks of one
 * public size. A party knows all arcs that leave its vertices, so it lays out their blocks alone,
 * and its share of them is their value.
 *
 * <p>Beside its arcs, in the order of their targets, a vertex has one slot that marks it as
 * settled. A slot names its target by how far that lies past the slot's own place. Each party's
 * spare blocks go to its last vertex, so that a search reads every block.
 */
final class Blocks {
  private final int size;
  private final Width width;
  private final int shiftPlanes;
  private final Both<Integer> counts;
  private final Both<Integer> vertices;
  private final int[] ourFirstBlocks;
  private final Planes share;

  Blocks(JointGraph graph, Width width) {
    Arcs cut = graph.publicArcs();
    Both<Long> arcs =
        Both.each(
            party ->
                graph.shapes().of(party).arcs()
                    + IntStream.range(0, cut.count())
                        .filter(arc -> graph.owner(cut.source(arc)) == party)
                        .count());
    int slots = sizeFor(graph.vertices(), arcs.asker() + arcs.answerer());
    Both<Integer> sides = graph.shapes().map(PartShape::vertices);
    this.size = slots;
    this.width = width;
    this.shiftPlanes = Words.bitLength(Math.max(1, graph.vertices() - 1));
    this.vertices = sides;
    this.counts = Both.each(party -> sides.of(party) + (int) (arcs.of(party) / slots));
    Party self = graph.session().self();
    this.ourFirstBlocks = new int[vertices.of(self)];
    Planes ours = layOut(Adjacency.knownIn(graph), graph.firstVertex(self), counts.of(self));
    this.share =
        Sides.join(Both.seenBy(self, ours, Planes.zeros(ours.width(), counts.of(self.other()))));
  }

  /**
   * Twice the mean degree, as in the paper, rounded up to a power of two for the queue's shifter.
   */
  static int sizeFor(int vertices, long arcs) {
    long wanted = Math.min(vertices, 2 * Words.ceilDiv(arcs + vertices, Math.max(1, vertices)));
    return 1 << Words.bitLength(Math.max(1, wanted) - 1);
  }

  private Planes layOut(Adjacency known, int firstVertex, int count) {
    long[] weights = new long[count * size];
    long[] shifts = new long[weights.length];
    long[] settles = new long[weights.length];
    BitSet lastBlocks = new BitSet();
    Arrays.fill(weights, width.none());
    int block = 0;
    for (int own = 0; own < ourFirstBlocks.length; own++) {
      int vertex = firstVertex + own;
      NavigableMap<Integer, Long> arcs = new TreeMap<>(known.leaving(vertex));
      arcs.put(vertex, Distances.UNREACHABLE);
      ourFirstBlocks[own] = block;
      int slot = block * size;
      for (Map.Entry<Integer, Long> arc : arcs.entrySet()) {
        weights[slot] = width.encode(arc.getValue());
        shifts[slot] = (long) arc.getKey() - slot % size;
        settles[slot++] = arc.getKey() == vertex ? 1 : 0;
      }
      block = own == ourFirstBlocks.length - 1 ? count : (int) Words.ceilDiv(slot, size);
      lastBlocks.set(block - 1);
    }
    return Planes.stack(
            byBlock(weights, width.planes()), byBlock(shifts, shiftPlanes), byBlock(settles, 1))
        .withTop(Bits.of(count, i -> !lastBlocks.get(i)));
  }

  /** Plane {@code bit * size + slot} has that bit of that slot, for every block. */
  private Planes byBlock(long[] slots, int planes) {
    return Planes.build(
        planes * size,
        p ->
            Bits.of(
                slots.length / size,
                block -> (slots[block * size + p % size] >>> (p / size) & 1) != 0));
  }

  /** Splits the bits of one entry of {@link #share}. */
  UseOnceStore.Block parse(Bits entry, Planes nextPosition) {
    int planes = width.planes() + shiftPlanes + 1;
    Planes slots = Planes.unflatten(entry.slice(0, planes * size), planes);
    return new UseOnceStore.Block(
        slots.planes(0, width.planes()),
        slots.planes(width.planes(), planes - 1),
        slots.plane(planes - 1),
        entry.slice(planes * size, entry.length()),
        nextPosition);
  }

  /** An entry for each block, the asker's first. */
  Planes share() {
    return share;
  }

  /** The slots in a block: the paper's d. */
  int size() {
    return size;
  }

  int count() {
    return counts.asker() + counts.answerer();
  }

  /** Given a value for each block, picks that of each vertex's first. */
  Planes ofFirstBlocks(Session session, Planes byBlock) {
    Both<Compaction> networks =
        Both.each(party -> new Compaction(counts.of(party), vertices.of(party)));
    Route route = networks.of(session.self()).route(ourFirstBlocks);
    return Sides.join(
        new PrivateRouting(session, new Stocks(), networks.map(network -> network), route)
            .apply(Sides.split(byBlock, counts.asker())));
  }
}
