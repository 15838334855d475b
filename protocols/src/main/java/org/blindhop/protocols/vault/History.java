package org.blindhop.protocols.vault;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The latest answers from one version of a vault. They also answer for any part of their paths. */
public final class History<N, W> {
  /** About 10 MB at 2048 bits. */
  private static final int MAX_NODES = 1 << 14;

  private record Answer<N, W>(N source, N target, Walk<N, W> path) {
    int size() {
      return 1 + path.nodes().size();
    }
  }

  private final boolean undirected;
  private final Deque<Answer<N, W>> answers = new ArrayDeque<>();
  private int size;

  public History(boolean undirected) {
    this.undirected = undirected;
  }

  /** {@link Walk#none} if it is known that there is no path. */
  public synchronized Optional<Walk<N, W>> find(N source, N target) {
    return forwards(source, target)
        .or(() -> undirected ? forwards(target, source).map(Walk::reversed) : Optional.empty());
  }

  private Optional<Walk<N, W>> forwards(N from, N to) {
    if (from.equals(to)) {
      return Optional.of(new Walk<>(List.of(from), List.of()));
    }
    return answers.stream()
        .flatMap(
            answer ->
                answer.source().equals(from) && answer.target().equals(to)
                    ? Stream.of(answer.path())
                    : answer.path().part(from, to).stream())
        .findFirst();
  }

  public synchronized void add(N source, N target, Walk<N, W> path) {
    answers.addFirst(new Answer<>(source, target, path));
    size += answers.getFirst().size();
    while (size > MAX_NODES) {
      size -= answers.removeLast().size();
    }
  }
}
