package org.blindhop.protocols.graph;

import java.util.Arrays;

/** A list of weighted arcs. It takes over its arrays, and nobody may change them afterwards. */
public final class Arcs {
  private final int[] sources;
  private final int[] targets;
  private final long[] weights;

  public Arcs(int[] sources, int[] targets, long[] weights) {
    if (sources.length != targets.length || sources.length != weights.length) {
      throw new IllegalArgumentException("Every arc needs a source, a target and a weight.");
    }
    this.sources = sources;
    this.targets = targets;
    this.weights = weights;
  }

  public int count() {
    return sources.length;
  }

  public int source(int arc) {
    return sources[arc];
  }

  public int target(int arc) {
    return targets[arc];
  }

  public long weight(int arc) {
    return weights[arc];
  }

  public Arcs reversed() {
    return new Arcs(targets, sources, weights);
  }

  /** {@link Distances#UNREACHABLE} if there is no arc. */
  public long lightest() {
    return Arrays.stream(weights).min().orElse(Distances.UNREACHABLE);
  }

  /** Collects arcs one by one. */
  public static final class Builder {
    private int[] sources;
    private int[] targets;
    private long[] weights;
    private int count;

    public Builder() {
      this(16);
    }

    public Builder(int expected) {
      sources = new int[expected];
      targets = new int[expected];
      weights = new long[expected];
    }

    public void add(int source, int target, long weight) {
      if (count == sources.length) {
        int capacity = count + count / 2 + 16;
        sources = Arrays.copyOf(sources, capacity);
        targets = Arrays.copyOf(targets, capacity);
        weights = Arrays.copyOf(weights, capacity);
      }
      sources[count] = source;
      targets[count] = target;
      weights[count++] = weight;
    }

    public void addAll(Arcs arcs) {
      for (int arc = 0; arc < arcs.count(); arc++) {
        add(arcs.source(arc), arcs.target(arc), arcs.weight(arc));
      }
    }

    public int count() {
      return count;
    }

    public Arcs build() {
      return count == sources.length
          ? new Arcs(sources, targets, weights)
          : new Arcs(
              Arrays.copyOf(sources, count),
              Arrays.copyOf(targets, count),
              Arrays.copyOf(weights, count));
    }
  }
}
