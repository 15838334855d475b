package org.blindhop.plugin.peeling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A peeling order made of stretches of an older one and of single nodes, so that its size is that
 * of the change.
 */
public final class NewOrder {
  private static final int STRETCH = -1;

  /** Old steps {@code from} up to {@code to}, or one node. */
  private record Piece(int node, int from, int to, long score) {
    int size() {
      return to - from;
    }
  }

  /** Takes a piece, with the score and the number of the nodes that come after it. */
  private interface Visit {
    void accept(Piece piece, long scoreAfter, int sizeAfter);
  }

  private final PeelingOrder old;
  private final long factor;
  private final List<Piece> pieces = new ArrayList<>();
  private int size;
  private double bestDensity;
  private int bestSize;

  NewOrder(PeelingOrder old, long factor) {
    this.old = old;
    this.factor = factor;
  }

  void addStretch(int from, int to) {
    if (from < to) {
      pieces.add(new Piece(STRETCH, from, to, scoreBetween(from, to)));
      size += to - from;
    }
  }

  void addNode(int node, long load) {
    pieces.add(new Piece(node, 0, 1, load));
    size++;
  }

  private IntStream nodes() {
    return pieces.stream()
        .flatMapToInt(
            piece ->
                piece.node() == STRETCH
                    ? Arrays.stream(old.nodes, piece.from(), piece.to())
                    : IntStream.of(piece.node()));
  }

  /**
   * As {@link PeelingOrder#densest}. A first look at every block's start leaves few blocks that
   * could be better.
   */
  DenseSet densest() {
    backwards(
        (piece, score, count) -> {
          consider(score + piece.score(), count + piece.size());
          for (int step = endOfBlock(piece.from()); step < piece.to(); step += PeelingOrder.BLOCK) {
            consider(score + scoreBetween(step, piece.to()), count + piece.to() - step);
          }
        });
    backwards(
        (piece, score, count) -> {
          for (int step = piece.from();
              piece.node() == STRETCH && step < piece.to();
              step = endOfBlock(step)) {
            searchBlock(
                step,
                Math.min(piece.to(), endOfBlock(step)),
                score + scoreBetween(step, piece.to()),
                count + piece.to() - step);
          }
        });
    int before = size - bestSize;
    return new DenseSet(bestDensity, bestSize, () -> nodes().skip(before));
  }

  /** If every step took only the block's least load, the density would rise or fall all the way. */
  private void searchBlock(int from, int to, long score, int count) {
    int steps = to - from - 1;
    long most = score - steps * old.lightestInBlock[from / PeelingOrder.BLOCK] * factor;
    if (Math.max((double) score / count, (double) most / (count - steps)) >= bestDensity) {
      for (int step = from + 1; step < to; step++) {
        consider(score - scoreBetween(from, step), count - (step - from));
      }
    }
  }

  private void consider(long score, int count) {
    double density = (double) score / count;
    if (density > bestDensity || (density == bestDensity && count > bestSize)) {
      bestDensity = density;
      bestSize = count;
    }
  }

  private void backwards(Visit visit) {
    long score = 0;
    int count = 0;
    for (int i = pieces.size() - 1; i >= 0; i--) {
      visit.accept(pieces.get(i), score, count);
      score += pieces.get(i).score();
      count += pieces.get(i).size();
    }
  }

  private long scoreBetween(int from, int to) {
    return (old.remaining[from] - old.remaining[to]) * factor;
  }

  private static int endOfBlock(int step) {
    return (step / PeelingOrder.BLOCK + 1) * PeelingOrder.BLOCK;
  }
}
