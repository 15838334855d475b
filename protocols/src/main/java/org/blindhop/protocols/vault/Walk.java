package org.blindhop.protocols.vault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A path: its nodes, and the weight of each arc between them. With no nodes it is no path. */
public record Walk<N, W>(List<N> nodes, List<W> weights) {
  public static <N, W> Walk<N, W> none() {
    return new Walk<>(List.of(), List.of());
  }

  /** A part of a shortest path is one too. */
  Optional<Walk<N, W>> part(N source, N target) {
    int from = nodes.indexOf(source);
    int to = nodes.indexOf(target);
    return from < 0 || to < from
        ? Optional.empty()
        : Optional.of(new Walk<>(nodes.subList(from, to + 1), weights.subList(from, to)));
  }

  Walk<N, W> reversed() {
    return new Walk<>(reversed(nodes), reversed(weights));
  }

  private static <T> List<T> reversed(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.reverse(copy);
    return copy;
  }

  /** The other starts where this one ends. */
  Walk<N, W> then(Walk<N, W> other) {
    return new Walk<>(
        Stream.concat(nodes.stream(), other.nodes.stream().skip(1)).toList(),
        Stream.concat(weights.stream(), other.weights.stream()).toList());
  }

  @Override
  public String toString() {
    return "a path";
  }
}
