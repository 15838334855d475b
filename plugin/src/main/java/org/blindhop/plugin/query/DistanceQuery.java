package org.blindhop.plugin.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.query.Question;
import org.blindhop.bridge.run.Asker;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.DatabaseCatalogs;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.Width;
import org.jspecify.annotations.Nullable;

/** Answers for every source with every target. */
public final class DistanceQuery {
  /**
   * The distances, source by source, with null for no path; and the public facts of the run.
   *
   * @param protocol "local", with no stop rule, if the peer was not needed
   */
  public record Result(
      List<@Nullable Double> distances,
      String protocol,
      @Nullable String stop,
      Answer facts,
      List<String> warnings) {
    boolean isLocal() {
      return protocol.equals(LOCAL);
    }
  }

  private static final String LOCAL = "local";

  private DistanceQuery() {}

  public static Result run(
      DatabaseCatalogs catalogs,
      Supplier<Asker> asker,
      Caller caller,
      List<?> sourceArguments,
      List<?> targetArguments,
      @Nullable Map<String, Object> config) {
    QueryOptions options = Options.of(catalogs.indexes().get(caller.index()).definition(), config);
    Question.checkPairs(sourceArguments.size(), targetArguments.size());
    AskedIndex index =
        catalogs.openIndex(caller.index(), options.allowStale(), caller.cancellation());
    Pairs pairs =
        new Pairs(
            new Endpoints(caller.index(), index),
            sourceArguments,
            targetArguments,
            Options.allowsMissing(config));
    return pairs.complete(
        run(
            catalogs.withHubs(
                index.forEnds(Stream.concat(pairs.sources().stream(), pairs.targets().stream())),
                caller.cancellation()),
            asker,
            caller,
            pairs.sources(),
            pairs.targets(),
            options),
        catalogs.indexes().warnings(caller.index()));
  }

  private static Result run(
      AskedIndex index,
      Supplier<Asker> asker,
      Caller caller,
      List<End> sources,
      List<End> targets,
      QueryOptions options) {
    if (Stream.of(sources, targets)
        .allMatch(ends -> ends.stream().anyMatch(end -> end.name().isRemote()))) {
      throw new IllegalArgumentException(
          "Either end may be remote, but not both. One must be a node or set of ours.");
    }

    int decimals = index.graph().decimals();
    long bound =
        options.maxDistance() == null
            ? Distances.TOO_FAR
            : FixedPoint.unitsWithin(options.maxDistance(), decimals);
    Optional<String> conflict =
        index.features().conflictWith(options.filter(), "The index " + Text.quote(caller.index()));
    if (conflict.isPresent()) {
      throw new IllegalArgumentException(conflict.get());
    }
    LocalDistances local =
        new LocalDistances(index, sources, targets, options.filter(), caller.cancellation());
    int pairs = sources.size() * targets.size();
    if (pairs == 0 || index.graph().projection().peer().isEmpty() || local.areFinal(bound)) {
      List<Long> distances =
          IntStream.range(0, pairs)
              .mapToObj(
                  pair -> local.ofPair(pair) <= bound ? local.ofPair(pair) : Distances.UNREACHABLE)
              .toList();
      return result(
          new Answer(
              distances,
              decimals,
              Distances.TOO_FAR - 1,
              0,
              0,
              0,
              0,
              Optional.empty(),
              Optional.empty()),
          LOCAL,
          null);
    }
    return result(
        asker.get().ask(caller, new Question(index, sources, targets, local::ofPair, options)),
        options.protocol(),
        options.stop());
  }

  private static Result result(Answer answer, String protocol, @Nullable String stop) {
    List<@Nullable Double> distances = new ArrayList<>();
    for (long units : answer.distances()) {
      if (units == Distances.TOO_FAR) {
        throw tooFar(answer);
      }
      distances.add(
          units == Distances.UNREACHABLE ? null : FixedPoint.value(units, answer.decimals()));
    }
    return new Result(distances, protocol, stop, answer, List.of());
  }

  private static IllegalArgumentException tooFar(Answer answer) {
    String largest = BigDecimal.valueOf(answer.largest(), answer.decimals()).toPlainString();
    return new IllegalArgumentException(
        answer.largest() >= Width.MAX_BOUND
            ? "A path exists, but it is longer than "
                + largest
                + ", the most that can be exact. Scale the weights down."
            : "A path exists, but it is longer than "
                + largest
                + ", the most that is computed by default. Pass a larger maxDistance.");
  }
}
