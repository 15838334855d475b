package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.blindhop.benchmark.PlainBank;
import org.blindhop.benchmark.SplitGraph;
import org.blindhop.bridge.query.Answer;
import org.blindhop.bridge.query.End;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Waits;
import org.blindhop.plugin.hb.AskedIndex;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.graph.Distances;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every kind of query over the real bridge, between random commits, against a plain search of both
 * banks' data.
 */
class ChangingGraphsIT {
  private static final List<String> ORIENTATIONS = List.of("UNDIRECTED", "NATURAL", "REVERSE");

  /** What is asked of a world, beside random ends and filters. */
  private record Ask(
      String protocol, String stop, Integer bound, boolean timeOrdered, boolean hideKeys) {
    static Ask within(int bound) {
      return new Ask("privhop", "bounded", bound, false, false);
    }
  }

  private static final Ask UNBOUNDED = new Ask("privhop", "converged", null, false, false);
  private static final List<Ask> HOPS =
      List.of(
          Ask.within(4),
          Ask.within(5),
          Ask.within(6),
          Ask.within(6),
          Ask.within(8),
          Ask.within(11),
          UNBOUNDED);
  private static final List<Ask> ORDERED =
      IntStream.of(1, 3, 6, 9)
          .mapToObj(bound -> new Ask("privhop", "bounded", bound, true, false))
          .toList();
  private static final List<Ask> HIDDEN =
      List.of(
          new Ask("privhop", "bounded", 6, false, true),
          new Ask("privhop", "converged", null, false, true));
  private static final List<Ask> OTHERS =
      List.of(
          new Ask("bfs", "converged", 9, false, false),
          new Ask("dijkstra", "bounded", 9, false, false),
          new Ask("privhop", "pruned", 9, false, false),
          new Ask("privhop", "converged", 9, false, false));

  /** An end, with the nodes that it stands for. */
  private record Group(Function<AskedIndex, End> end, BitSet members) {}

  @TempDir static Path directory;
  private static final AtomicReference<World> WORLD = new AtomicReference<>();
  private static PlainBank asker;
  private static PlainBank answerer;

  @BeforeAll
  static void start() throws IOException {
    asker =
        new PlainBank(
            Party.ASKER,
            directory.resolve("a"),
            () -> WORLD.get().indexes.asker().latest().asked());
    answerer =
        new PlainBank(
            Party.ANSWERER,
            directory.resolve("b"),
            () -> WORLD.get().indexes.answerer().latest().asked());
    asker.trust(answerer.port(), List.of(answerer.fingerprint()), "");
    answerer.trust(asker.port(), List.of(asker.fingerprint()), "\"hiddenKeys\": true,");
  }

  @AfterAll
  static void stop() {
    asker.close();
    answerer.close();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("worlds", ORIENTATIONS.size()));
  }

  private static World.Shape shape(
      int seed, int accounts, int payments, int devices, boolean weighted) {
    return new World.Shape(
        accounts, payments, devices, ORIENTATIONS.get(seed % 3), weighted, seed % 4 == 1);
  }

  /** Large enough that changes go into deltas. */
  @ParameterizedTest
  @MethodSource("seeds")
  void hopCounts(int seed) {
    check(shape(seed, 500, seed % 3 == 0 ? 1500 : 2600, 0, false), seed, HOPS, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inTheOrderOfTime(int seed) {
    check(shape(seed, 20, seed % 3 == 0 ? 90 : 200, 0, false), seed, ORDERED, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sharedNodesAndHiddenKeys(int seed) {
    check(
        shape(seed, 150, 600, 60, false),
        seed,
        Stream.concat(HOPS.stream().skip(3), HIDDEN.stream()).toList(),
        10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("long")
  void weights(int seed) {
    check(shape(seed, 10, 70, 0, true), seed, OTHERS, 6);
    check(
        shape(seed, 10, 70, 6, true),
        seed,
        List.of(OTHERS.get(3), new Ask("privhop", "converged", 9, false, true)),
        4);
  }

  @Test
  @Tag("long")
  void masksOutliveCommitsAndAFoldInTheBackgroundEndsTheDelta() {
    World world = use(new World(shape(0, 3000, 20_000, 0, false), 0));
    QueryOptions options =
        new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 6.0, 1, null, true, false);
    Supplier<Answer> ask =
        () -> asker.ask(World.key(0), List.of(World.key(3000)), options, Cancellation.NEVER);
    long first = ask.get().bytes();
    long resting = LongStream.generate(() -> ask.get().rounds()).limit(3).min().orElseThrow();

    // From here on some payments are in flight, and counting them takes a round.
    world.change(20);

    assertThat(
            LongStream.generate(
                    () -> {
                      world.change(1);
                      return ask.get().bytes();
                    })
                .limit(3)
                .min()
                .orElseThrow())
        .isLessThan(first / 2);
    assertThat(ask.get().rounds()).as("with a delta").isGreaterThan(resting + 1);
    assertThat(
            Waits.until(
                Duration.ofMinutes(2), Cancellation.NEVER, () -> ask.get().rounds() <= resting + 1))
        .as("folded")
        .isTrue();
  }

  private static World use(World world) {
    Optional.ofNullable(WORLD.getAndSet(world))
        .ifPresent(
            old ->
                Stream.of(Party.values()).forEach(bank -> old.indexes.of(bank).latest().close()));
    return world;
  }

  private static void check(World.Shape shape, int seed, List<Ask> asks, int queries) {
    World world = use(new World(shape, seed));
    Random random = new Random(seed);
    long linked = 0;
    for (int query = 0; query < queries; query++) {
      linked += checkOne(world, asks.get(query % asks.size()), random);
      if (random.nextInt(4) > 0) {
        world.change(1 + random.nextInt(1 + shape.payments() / 100));
      }
      if (random.nextInt(8) == 0) {
        world
            .indexes
            .of(random.nextBoolean() ? Party.ASKER : Party.ANSWERER)
            .latest()
            .fold(1, Progress.NONE);
      }
    }
    assertThat(linked).as("pairs with a path").isPositive();
  }

  private static long checkOne(World world, Ask ask, Random random) {
    Filter filter =
        ask.timeOrdered() || random.nextBoolean()
            ? world.randomFilter(ask.timeOrdered())
            : Filter.NONE;
    boolean single = random.nextBoolean();
    List<Group> own =
        Stream.generate(() -> group(world, random, false))
            .limit(single ? 1 : 1 + random.nextInt(3))
            .toList();
    List<Group> any =
        Stream.generate(() -> group(world, random, random.nextInt(5) > 0))
            .limit(single ? 1 : 1 + random.nextInt(6))
            .toList();
    List<Group> sources = random.nextBoolean() ? own : any;
    List<Group> targets = sources.equals(own) ? any : own;
    Double bound = ask.bound() == null ? null : (double) ask.bound();

    Answer answer =
        asker.ask(
            index -> sources.stream().map(group -> group.end().apply(index)).toList(),
            index -> targets.stream().map(group -> group.end().apply(index)).toList(),
            new QueryOptions(
                PlainBank.INDEX,
                ask.protocol(),
                ask.stop(),
                bound,
                1,
                0.01,
                random.nextBoolean(),
                false,
                3600,
                filter,
                ask.hideKeys()),
            Cancellation.NEVER);

    List<Double> expected = new ArrayList<>();
    for (Group source : sources) {
      double[] distances = world.distances(source.members(), filter);
      targets.forEach(
          target ->
              expected.add(
                  target.members().stream()
                      .mapToDouble(node -> distances[node])
                      .filter(found -> bound == null || found <= bound)
                      .min()
                      .orElse(Double.POSITIVE_INFINITY)));
    }
    assertThat(
            answer.distances().stream()
                .map(
                    units ->
                        units == Distances.UNREACHABLE
                            ? Double.POSITIVE_INFINITY
                            : FixedPoint.value(units, answer.decimals())))
        .as("%s under %s from %s to %s", ask, filter, sources, targets)
        .containsExactlyElementsOf(expected);
    return expected.stream().filter(Double::isFinite).count();
  }

  /**
   * An account, a set, an account of the other bank that both have on the cut, or a key that nobody
   * has.
   */
  private static Group group(World world, Random random, boolean remote) {
    Party bank = remote ? Party.ANSWERER : Party.ASKER;
    BitSet barred = world.barred();
    BitSet members = new BitSet();
    int kind = random.nextInt(10);
    if (kind == 0) {
      members.or(world.flaggedAt(bank));
      members.andNot(barred);
      return new Group(
          index ->
              remote
                  ? End.remote(EndName.Kind.SET, SplitGraph.FLAGGED)
                  : End.ours(index.findSet(SplitGraph.FLAGGED).orElseThrow()),
          members);
    }
    if (kind == 1 && remote) {
      return new Group(index -> End.remote(EndName.Kind.KEY, "nobody"), members);
    }
    int node =
        IntStream.generate(
                () -> world.account(kind == 2 && random.nextInt(20) > 0 ? bank.other() : bank))
            .filter(each -> !barred.get(each) && (world.owner(each) == bank || world.isOnCut(each)))
            .findFirst()
            .orElseThrow();
    members.set(node);
    return new Group(
        index ->
            remote
                ? End.remote(EndName.Kind.KEY, World.key(node))
                : End.ours(index.find(World.key(node)).orElseThrow()),
        members);
  }
}
