package org.blindhop.plugin.query;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.query.End;
import org.jspecify.annotations.Nullable;

/** The pairs that a user asks about, and those of them that a run can answer. */
final class Pairs {
  private final Endpoints endpoints;
  private final boolean allowsMissing;
  private final List<String> reasons = new ArrayList<>();
  private final List<Optional<End>> sources;
  private final List<Optional<End>> targets;

  Pairs(Endpoints endpoints, List<?> sources, List<?> targets, boolean allowsMissing) {
    this.endpoints = endpoints;
    this.allowsMissing = allowsMissing;
    this.sources = sources.stream().map(this::read).toList();
    this.targets = targets.stream().map(this::read).toList();
  }

  private Optional<End> read(@Nullable Object endpoint) {
    try {
      return Optional.of(endpoints.read(endpoint));
    } catch (Endpoints.Missing missing) {
      noteMissing(String.valueOf(missing.getMessage()));
      return Optional.empty();
    }
  }

  private void noteMissing(String reason) {
    if (!allowsMissing) {
      throw new IllegalArgumentException(
          reason + " For a null distance instead, pass onMissing: 'null'.");
    }
    reasons.add(reason);
  }

  List<End> sources() {
    return sources.stream().flatMap(Optional::stream).toList();
  }

  List<End> targets() {
    return targets.stream().flatMap(Optional::stream).toList();
  }

  /** A run's result with null for each pair that was left out of it, and a warning that says so. */
  DistanceQuery.Result complete(DistanceQuery.Result run, List<String> indexWarnings) {
    run.facts().doubt().ifPresent(this::noteMissing);
    Iterator<@Nullable Double> answered = run.distances().iterator();
    List<@Nullable Double> distances = new ArrayList<>();
    for (Optional<End> source : sources) {
      for (Optional<End> target : targets) {
        distances.add(source.isPresent() && target.isPresent() ? answered.next() : null);
      }
    }
    List<String> warnings = new ArrayList<>(indexWarnings);
    if (!reasons.isEmpty()) {
      warnings.add(
          "onMissing: 'null' gives null for %d of the endpoints without a search. %s"
              .formatted(reasons.size(), reasons.get(0)));
    }
    return new DistanceQuery.Result(distances, run.protocol(), run.stop(), run.facts(), warnings);
  }
}
