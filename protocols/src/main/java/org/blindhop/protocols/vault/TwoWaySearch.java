package org.blindhop.protocols.vault;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of format 2: from both ends, and from many of the nearest open nodes in each step. A
 * node that is later reached by a shorter way is opened again.
 *
 * <p>Until the best meeting is a shortest path, each side has an open node on such a path, at its
 * true distance. So a node can be given up once its length and the other side's shortest add up to
 * the best meeting, and the search ends when a side has none left. Only lengths below {@link
 * VaultState#NO_PATH} are extended, so padding is on no path and no sum overflows.
 */
final class TwoWaySearch<V> {
  /** Wider steps take fewer round trips, and try more arcs in vain. */
  private static final int LEAST_FRONT = 24;

  private static final int OPEN_NODES_PER_FRONT_NODE = 32;

  /** A way from one end to a node. */
  private final class Label {
    final NodeHandle node;
    final V length;
    @Nullable Label previous;
    @Nullable MaskedWeight lastArc;
    int arcs;
    boolean extended;

    Label(NodeHandle node, V length) {
      this.node = node;
      this.length = length;
    }

    Walk<Token, MaskedWeight> backToItsEnd() {
      List<Label> labels = Stream.iterate(this, Objects::nonNull, label -> label.previous).toList();
      return new Walk<>(
          labels.stream().map(label -> label.node.name()).toList(),
          labels.stream()
              .<MaskedWeight>flatMap(label -> Stream.ofNullable(label.lastArc))
              .toList());
    }
  }

  /** The search from one end. */
  private final class Side {
    final Direction direction;
    final Map<Token, Label> best = new HashMap<>();
    final Map<Token, BatchHeap<V, Label>> offers = new LinkedHashMap<>();
    final BatchHeap<V, Label> open = new BatchHeap<>();
    int openNodes;

    Side(ArcList end) {
      direction = end.direction();
      offer(new Label(end.node(), lengths.constant(0)));
    }

    /** The label that a node has goes first, so that only a shorter one replaces it. */
    void offer(Label label) {
      BatchHeap<V, Label> rivals =
          offers.computeIfAbsent(label.node.name(), name -> new BatchHeap<>());
      Label present = best.get(label.node.name());
      if (rivals.isEmpty() && present != null) {
        rivals.add(present.length, present);
      }
      rivals.add(label.length, label);
    }

    /** Returns the labels that are new. */
    List<Label> takeBestOffers() {
      List<Label> taken = new ArrayList<>();
      for (BatchHeap<V, Label> rivals : offers.values()) {
        Label winner = rivals.shortest().item;
        Label old = best.put(winner.node.name(), winner);
        if (!winner.equals(old)) {
          openNodes += old == null || old.extended ? 1 : 0;
          open.add(winner.length, winner);
          taken.add(winner);
        }
      }
      offers.clear();
      open.removeRootsIf(label -> !label.equals(best.get(label.node.name())));
      open.limitFront(Math.max(LEAST_FRONT, openNodes / OPEN_NODES_PER_FRONT_NODE));
      return taken;
    }

    ArcList listOf(Label label) {
      return new ArcList(direction, label.node);
    }

    void extend(Label label, Entries entries) {
      if (label.arcs >= best.size()) {
        throw new VaultException(
            "The vault is damaged: a way through it gets shorter without end.");
      }
      List<ListCell> cells = listOf(label).readAll(entries);
      progress.accept(cells.size());
      label.extended = true;
      openNodes--;
      for (ListCell cell : cells) {
        Label next = new Label(cell.far(), lengths.plus(label.length, cell.weight()));
        next.previous = label;
        next.arcs = label.arcs + 1;
        next.lastArc = cell.weight();
        offer(next);
      }
    }
  }

  private final Lengths<V> lengths;
  private final Function<List<ArcList>, Entries> reader;
  private final IntConsumer progress;
  private final Side forwards;
  private final Side backwards;
  private final BatchHeap<V, Supplier<Walk<Token, MaskedWeight>>> meetings = new BatchHeap<>();

  /** {@code progress} hears of the arcs that are tried, and may throw to cancel. */
  TwoWaySearch(
      ArcList source,
      ArcList target,
      Lengths<V> lengths,
      Function<List<ArcList>, Entries> reader,
      IntConsumer progress) {
    this.lengths = lengths;
    this.reader = reader;
    this.progress = progress;
    this.forwards = new Side(source);
    this.backwards = new Side(target);
    meetings.add(lengths.constant(VaultState.NO_PATH), Walk::none);
  }

  Walk<Token, MaskedWeight> run() {
    for (takeOffers(); !forwards.open.isEmpty() && !backwards.open.isEmpty(); takeOffers()) {
      step();
    }
    return meetings.shortest().item.get();
  }

  private void takeOffers() {
    BatchHeap.order(
        Stream.of(forwards, backwards).flatMap(side -> side.offers.values().stream()).toList(),
        lengths);
    forwards.takeBestOffers().forEach(label -> meet(label, backwards.best.get(label.node.name())));
    backwards.takeBestOffers().forEach(label -> meet(forwards.best.get(label.node.name()), label));
    BatchHeap.order(List.of(forwards.open, backwards.open, meetings), lengths);
  }

  private void meet(@Nullable Label fromSource, @Nullable Label fromTarget) {
    if (fromSource != null && fromTarget != null) {
      meetings.add(
          lengths.sum(fromSource.length, fromTarget.length),
          () -> fromSource.backToItsEnd().reversed().then(fromTarget.backToItsEnd()));
    }
  }

  private void step() {
    List<V> bounds =
        Stream.concat(bounds(forwards, backwards), bounds(backwards, forwards)).toList();
    BitSet promising =
        lengths.areLess(bounds, Collections.nCopies(bounds.size(), meetings.shortest().length));
    int split = forwards.open.front().size();
    List<Label> ahead = takeFront(forwards, promising.get(0, split));
    List<Label> behind = takeFront(backwards, promising.get(split, bounds.size()));
    if (!promising.isEmpty()) {
      Entries entries =
          reader.apply(
              Stream.concat(
                      ahead.stream().map(forwards::listOf), behind.stream().map(backwards::listOf))
                  .toList());
      ahead.forEach(label -> forwards.extend(label, entries));
      behind.forEach(label -> backwards.extend(label, entries));
    }
  }

  /** For each node of a front, the least that a path through it and an open node can have. */
  private Stream<V> bounds(Side side, Side other) {
    return side.open.front().stream()
        .map(entry -> lengths.sum(entry.length, other.open.shortest().length));
  }

  private List<Label> takeFront(Side side, BitSet promising) {
    List<BatchHeap.Entry<V, Label>> kept =
        promising.stream().mapToObj(side.open.front()::get).toList();
    side.open.removeFront(kept);
    return kept.stream().map(entry -> entry.item).toList();
  }
}
