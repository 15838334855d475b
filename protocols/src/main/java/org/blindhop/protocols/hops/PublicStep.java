package org.blindhop.protocols.hops;

import java.util.Arrays;
import java.util.Optional;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.oblivious.Fan;
import org.blindhop.protocols.oblivious.GroupLayout;
import org.blindhop.protocols.oblivious.OrTree;

/**
 * The part of a level that needs no hiding, and so is plain indexing: a boundary vertex is reached
 * if it was before, if the end's owner says so, or over a public arc.
 */
final class PublicStep {
  private final OrTree tree;
  private final int[] picks;
  private final int[] results;

  PublicStep(int vertices, Arcs arcs) {
    int own = 2 * vertices;
    int[] groups = new int[own + arcs.count()];
    int[] values = new int[groups.length];
    Arrays.setAll(groups, entry -> entry < own ? entry % vertices : arcs.target(entry - own));
    Arrays.setAll(values, entry -> entry < own ? entry : arcs.source(entry - own));
    GroupLayout layout = new GroupLayout(vertices, groups);
    tree = layout.tree();
    int[] slots = layout.slots(tree, groups, values);
    picks = new int[slots.length];
    for (int slot = 0; slot < slots.length; slot++) {
      picks[slot % Fan.SLOTS * tree.chunks() + slot / Fan.SLOTS] =
          slots[slot] < 0 ? own : slots[slot];
    }
    results = layout.nodes(tree);
  }

  OrTree.Filled fill(Bits before, Bits told) {
    return new OrTree.Filled(
        tree,
        Planes.unflatten(Bits.concat(before, told, Bits.zeros(1)).pick(picks), Fan.SLOTS),
        Optional.empty());
  }

  Bits reached(Bits nodes) {
    return nodes.pick(results);
  }
}
