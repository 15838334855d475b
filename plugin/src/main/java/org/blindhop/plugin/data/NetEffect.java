package org.blindhop.plugin.data;

import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.ArrayList;
import java.util.List;
import org.blindhop.bridge.query.Payment;
import org.jspecify.annotations.Nullable;

/** Reduces a revision to what really changed: edges that go, then nodes, then edges that come. */
final class NetEffect {
  private record Pair(NodeRecord.Standing start, NodeRecord.Standing end) {
    static Pair of(Mirror.Edge edge) {
      return new Pair(edge.start().standing(), edge.end().standing());
    }
  }

  private record Copy(Pair ends, Payment payment) {
    static Copy of(Mirror.Edge edge) {
      return new Copy(Pair.of(edge), edge.payment());
    }
  }

  private NetEffect() {}

  static Mirror.Effect of(Revision revision, PaymentRule rule) {
    Mirror.Effect effect = new Mirror.Effect(true);
    List<Mirror.Edge> gone = without(revision.edgesBefore, revision.edgesAfter);
    effect.newEdges.addAll(without(revision.edgesAfter, revision.edgesBefore));
    effect.onlyAdds = gone.isEmpty();
    gone.forEach(edge -> effect.steps.add(edge.asStep(false, rule)));
    revision.nodeChanges.forEach(change -> add(change.before(), change.after(), effect));
    effect.newEdges.forEach(edge -> effect.steps.add(edge.asStep(true, rule)));
    return effect;
  }

  private static void add(
      @Nullable NodeRecord before, @Nullable NodeRecord after, Mirror.Effect effect) {
    boolean stays = before != null && after != null && before.standing().equals(after.standing());
    if (before != null && !stays) {
      effect.steps.add(new Step.NodeGone(before.key()));
      effect.onlyAdds = false;
    }
    if (after != null) {
      effect.steps.add(new Step.NodePut(after));
      (stays ? effect.regroupedNodes : effect.newNodes).put(after.key(), after);
    }
  }

  /** Each of {@code others} cancels one equal edge. */
  private static List<Mirror.Edge> without(List<Mirror.Edge> edges, List<Mirror.Edge> others) {
    if (edges.isEmpty() || others.isEmpty()) {
      return edges;
    }
    ObjectIntHashMap<Copy> unmatched = new ObjectIntHashMap<>();
    others.forEach(edge -> unmatched.addTo(Copy.of(edge), 1));
    List<Mirror.Edge> left = new ArrayList<>();
    for (Mirror.Edge edge : edges) {
      if (unmatched.addTo(Copy.of(edge), -1) < 0) {
        left.add(edge);
      }
    }
    return left;
  }
}
