package org.blindhop.plugin.live;

import java.util.stream.IntStream;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.NodeRecord;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.data.Step;

/** Makes the next version of a graph, at about the cost of what changes. */
final class GraphEditor {
  private final LiveGraph before;
  private final long now = LiveCut.now();
  private final LiveNodes.Editor nodes;
  private final Rows.Editor<Payment> leaving;
  private final Rows.Editor<Payment> entering;
  private final Rows.Editor<CutPayment> cut;
  private PaymentFacts facts;

  GraphEditor(LiveGraph before) {
    this.before = before;
    this.nodes = before.nodes().edit();
    this.leaving = before.leaving().edit(payment -> payment);
    this.entering =
        before.projection().directed() ? before.entering().edit(payment -> payment) : leaving;
    this.cut = before.cut().rows().edit(CutPayment::likeness);
    this.facts = before.facts();
  }

  void apply(Step step) {
    if (step instanceof Step.NodePut put) {
      put(put.node());
    } else if (step instanceof Step.NodeGone gone) {
      remove(nodes.numberOf(gone.key()));
    } else if (step instanceof Step.Link link) {
      change(link);
    }
  }

  private void put(NodeRecord record) {
    int node = nodes.numberOf(record.key());
    if (node == LiveNodes.ABSENT) {
      nodes.add(record);
    } else {
      nodes.write(node, record);
    }
  }

  private void remove(int node) {
    removeInnerAt(node);
    Row<CutPayment> row = cut.at(node);
    IntStream.range(0, row.size())
        .forEach(entry -> changeCut(false, node, row.other(entry), row.value(entry)));
    nodes.remove(node);
  }

  void removeInnerAt(int node) {
    Row<Payment> out = leaving.at(node);
    IntStream.range(0, out.size())
        .forEach(entry -> changeInner(false, node, out.other(entry), out.value(entry)));
    Row<Payment> in = entering.at(node);
    IntStream.range(0, in.size())
        .forEach(entry -> changeInner(false, in.other(entry), node, in.value(entry)));
  }

  private void change(Step.Link link) {
    int start = nodes.numberOf(link.start());
    int end = nodes.numberOf(link.end());
    facts = facts.with(link.payment());
    if (nodes.record(start).stub() || nodes.record(end).stub()) {
      changeCut(
          link.added(), start, end, new CutPayment(nodes.record(end).stub(), link.payment(), now));
    } else if (!nodes.record(start).excluded() && !nodes.record(end).excluded()) {
      boolean reverse = before.projection().orientation() == Orientation.REVERSE;
      changeInner(link.added(), reverse ? end : start, reverse ? start : end, link.payment());
    }
  }

  private void changeInner(boolean added, int from, int to, Payment payment) {
    leaving.change(added, from, to, payment);
    entering.change(added, to, from, payment);
  }

  private void changeCut(boolean added, int one, int other, CutPayment payment) {
    cut.change(added, one, other, payment);
    cut.change(added, other, one, payment);
  }

  LiveGraph finish(int steps) {
    LiveNodes finished = nodes.finish();
    Rows<Payment> out = leaving.finish();
    return new LiveGraph(
        before.projection(),
        finished,
        out,
        before.projection().directed() ? entering.finish() : out,
        before.cut().followedBy(finished, cut.finish(), now),
        facts,
        before.steps() + steps);
  }
}
