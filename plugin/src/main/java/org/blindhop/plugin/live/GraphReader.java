package org.blindhop.plugin.live;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.blindhop.bridge.query.CutLink;
import org.blindhop.bridge.query.LiveCut;
import org.blindhop.bridge.query.Payment;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Mirror;
import org.blindhop.plugin.data.NodeTable;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.data.Step;

/** Makes the first version of a graph from a whole mirror. */
final class GraphReader {
  /** Relationships in three columns, since there are millions. */
  private static final class Table<T> {
    final IntArrayList from = new IntArrayList();
    final IntArrayList to = new IntArrayList();
    final List<T> values = new ArrayList<>();

    void add(int start, int end, T value) {
      from.add(start);
      to.add(end);
      values.add(value);
    }
  }

  private final Projection projection;
  private final NodeTable table;
  private final LiveGraph.Origin origin;
  private final long now = LiveCut.now();
  private final Table<Payment> inner = new Table<>();
  private final Table<CutPayment> cut = new Table<>();
  private final Map<CutLink, Long> earlierAges;
  private PaymentFacts facts;

  GraphReader(BankGraph graph, LiveGraph.Origin origin) {
    this.projection = graph.projection();
    this.table = graph.nodes();
    this.origin = origin;
    this.earlierAges = origin.before().map(before -> before.cut().ages()).orElse(Map.of());
    this.facts = PaymentFacts.of(projection);
  }

  LiveGraph read(Mirror mirror) {
    mirror.forEachLink(this::add);
    LiveNodes nodes = LiveNodes.of(table);
    boolean reverse = projection.orientation() == Orientation.REVERSE;
    Rows<Payment> stored =
        Rows.of(nodes.size(), inner.from, inner.to, inner.values, !projection.directed());
    Rows<Payment> against =
        projection.directed()
            ? Rows.of(nodes.size(), inner.to, inner.from, inner.values, false)
            : stored;
    Rows<CutPayment> cutRows = Rows.of(nodes.size(), cut.from, cut.to, cut.values, true);
    return new LiveGraph(
        projection,
        nodes,
        reverse ? against : stored,
        reverse ? stored : against,
        origin
            .before()
            .map(before -> before.cut().followedBy(nodes, cutRows, now))
            .orElseGet(
                () ->
                    new CutRows(
                        projection.orientation(),
                        nodes,
                        cutRows,
                        Removals.NONE,
                        origin.watchedSince())),
        facts,
        0);
  }

  private void add(Step.Link link) {
    int start = table.numberOf(link.start());
    int end = table.numberOf(link.end());
    facts = facts.with(link.payment());
    if (table.isStub(start) || table.isStub(end)) {
      boolean paidByUs = table.isStub(end);
      cut.add(start, end, new CutPayment(paidByUs, link.payment(), addedAt(link, paidByUs)));
    } else if (!table.record(start).excluded() && !table.record(end).excluded()) {
      inner.add(start, end, link.payment());
    }
  }

  private long addedAt(Step.Link link, boolean paidByUs) {
    return origin
        .before()
        .map(LiveGraph::cut)
        .map(
            before ->
                earlierAges.getOrDefault(
                    new CutLink(
                        paidByUs ? link.start() : link.end(),
                        paidByUs ? link.end() : link.start(),
                        before.wayOf(paidByUs),
                        link.payment().weight()),
                    now))
        .orElse(origin.watchedSince());
  }
}
