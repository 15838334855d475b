package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.bfs.Bfs;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.dijkstra.Dijkstra;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.PartShape;
import org.blindhop.protocols.graph.PrivateGraph;
import org.blindhop.protocols.graph.Query;
import org.blindhop.protocols.graph.QueryShape;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.graph.Width;
import org.blindhop.protocols.matching.Intersection;
import org.blindhop.protocols.matching.Places;
import org.blindhop.protocols.ot.Offsets;
import org.blindhop.protocols.ot.Transfers;
import org.blindhop.protocols.privhop.PrivHop;
import org.blindhop.protocols.registry.Protocols;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each party sees of a run. Every check also runs on a protocol made leaky, and must fail. */
class PrivacyTest {
  private static final int SIDE = 12;

  /** One way through the code. It has a target at each of {@code targets}. */
  record Way(
      DistanceProtocol protocol,
      WireVersion version,
      Width width,
      StopRule stop,
      boolean inTheClear,
      List<Party> targets)
      implements Transcripts.Path {
    @Override
    public void run(TwoParties parties, int seed) {
      Scenario scenario = scenario(seed, targets);
      (inTheClear ? scenario.searchedInTheClear() : scenario).run(parties, protocol, width, stop);
    }

    static Way general(DistanceProtocol protocol, WireVersion version, Width width) {
      return new Way(protocol, version, width, StopRule.BOUNDED, false, List.of(Party.ANSWERER));
    }

    static Way shortSchedule(int bound, Party... targets) {
      return new Way(
          new PrivHop(),
          WireVersion.NEWEST,
          Width.upTo(bound),
          StopRule.BOUNDED,
          true,
          List.of(targets));
    }

    static Way levels(Width width) {
      return new Way(
          new PrivHop(),
          WireVersion.NEWEST,
          width,
          StopRule.CONVERGED,
          false,
          List.of(Party.ANSWERER));
    }
  }

  static List<DistanceProtocol> protocols() {
    return Protocols.ALL;
  }

  /** Those whose length is fixed. A bound of 3 ends the levels before their countdown can. */
  static List<Way> ways() {
    List<Way> ways =
        new ArrayList<>(
            List.of(
                Way.shortSchedule(4, Party.ANSWERER),
                Way.shortSchedule(6, Party.ANSWERER),
                Way.shortSchedule(8, Party.ANSWERER),
                Way.shortSchedule(10, Party.ASKER),
                Way.shortSchedule(7, Party.ANSWERER, Party.ASKER),
                Way.levels(Width.upTo(3))));
    for (DistanceProtocol protocol : Protocols.ALL) {
      for (WireVersion version : WireVersion.values()) {
        ways.add(Way.general(protocol, version, Width.upTo(6)));
        ways.add(Way.general(protocol, version, Width.UNBOUNDED_HOPS));
      }
    }
    return ways;
  }

  static Stream<Way> waysOfAnyLength() {
    return Stream.concat(ways().stream(), Stream.of(Way.levels(Width.UNBOUNDED_HOPS)));
  }

  /** The same cut and padded sizes for every seed, but other private arcs, weights and ends. */
  private static Scenario scenario(int seed, List<Party> targets) {
    Random random = new Random(seed);
    Both<PrivateGraph> parts =
        Both.each(
            party -> {
              Arcs.Builder arcs = new Arcs.Builder();
              int step = 1 + random.nextInt(SIDE - 1);
              IntStream.range(0, 4 * seed)
                  .forEach(v -> arcs.add(v, (v + step) % SIDE, 1 + random.nextInt(3)));
              return new PrivateGraph(SIDE, 0, arcs.build());
            });
    Arcs.Builder cut = new Arcs.Builder();
    for (int v = 0; v < SIDE; v++) {
      cut.add(v, SIDE + v, 1);
      cut.add(SIDE + v, (v + 1) % SIDE, 1);
    }
    Scenario scenario = new Scenario(parts, cut.build(), true);
    targets.forEach(
        owner ->
            scenario.to(
                scenario.at(owner, (owner == Party.ASKER ? 0 : SIDE) + random.nextInt(SIDE))));
    return scenario.from(scenario.at(Party.ASKER, random.nextInt(SIDE)));
  }

  private static boolean sizesDependOnPublicFactsAlone(Way way) {
    return Transcripts.sizesDependOnPublicFactsAlone(way, way.version());
  }

  private static boolean receivedBytesLookUniform(Way way) {
    return Transcripts.receivedBytesLookUniform(way, way.version());
  }

  private static boolean noWordRepeats(Way way) {
    return Transcripts.noWordRepeats(way, way.version());
  }

  private static boolean opensOnlyWhatIsListed(DistanceProtocol protocol, StopRule stop) {
    Scenario.View view =
        scenario(2, List.of(Party.ANSWERER))
            .run(TwoParties.shared(), protocol, Width.UNBOUNDED_HOPS, stop)
            .answerer();
    String opened = view.opened().stream().map(Disclosure::label).collect(Collectors.joining(" "));
    return opened.matches(
        switch (stop) {
          case BOUNDED, FULL ->
              protocol instanceof Dijkstra
                  ? "(blockPosition ){%d}distance".formatted(view.iterations())
                  : "distance";
          case CONVERGED -> "(stopBit ){1,%d}distance".formatted(view.iterations() / 2);
          case PRUNED -> "iterationCount distance";
        });
  }

  @ParameterizedTest
  @MethodSource("ways")
  void differentPrivateGraphsGiveTheSameMessageSizes(Way way) {
    assertThat(sizesDependOnPublicFactsAlone(way)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("waysOfAnyLength")
  @Tag("long")
  void whatAPartyReceivesIsUniformAndNeverRepeats(Way way) {
    assertThat(receivedBytesLookUniform(way)).isTrue();
    assertThat(noWordRepeats(way)).isTrue();
  }

  /** Where there are keys to match, the two seeds have no match and all matches. */
  @ParameterizedTest
  @EnumSource
  void deltasFiltersTimesAndSharedNodesShowNothingMore(LivePath path) {
    assertThat(Transcripts.sizesDependOnPublicFactsAlone(path, WireVersion.NEWEST))
        .as("sizes")
        .isTrue();
    assertThat(Transcripts.receivedBytesLookUniform(path, WireVersion.NEWEST))
        .as("uniform")
        .isTrue();
    assertThat(Transcripts.noWordRepeats(path, WireVersion.NEWEST)).as("fresh").isTrue();
    assertThat(TwoParties.shared().run(session -> path.opens(session, 2)).answerer())
        .isEqualTo(path.listed());
  }

  /** Whether a party's places fall evenly into eighths of their range, over many matches. */
  private static boolean placesAreUniform(int seed, Party party, UnaryOperator<int[]> asOpened) {
    long[] counts = new long[8];
    for (int match = 0; match < 8; match++) {
      Places places =
          TwoParties.shared().run(session -> LivePath.match(session, seed, 64, 64)).of(party);
      Arrays.stream(asOpened.apply(places.ours()))
          .forEach(place -> counts[8 * place / places.size()]++);
    }
    return new ChiSquareTest()
            .chiSquareTest(DoubleStream.generate(() -> 1).limit(8).toArray(), counts)
        > 1e-8;
  }

  @ParameterizedTest
  @EnumSource
  void placesAreUniformWithNoMatchAndWithAll(Party party) {
    assertThat(placesAreUniform(0, party, places -> places)).isTrue();
    assertThat(placesAreUniform(3, party, places -> places)).isTrue();
  }

  @Test
  void thePlaceCheckCatchesMatchesThatComeFirst() {
    assertThat(
            placesAreUniform(3, Party.ASKER, places -> IntStream.range(0, places.length).toArray()))
        .isFalse();
  }

  @Test
  void theSizeCheckCatchesAnOpenMatchOfSharedKeys() {
    Transcripts.Path leaky =
        (parties, seed) ->
            parties.run(
                session -> {
                  Intersection.of(session, LivePath.keys(session, seed, 16), 16);
                  return LivePath.SHARED_HOPS.opens(session, seed);
                });
    assertThat(Transcripts.sizesDependOnPublicFactsAlone(leaky, WireVersion.NEWEST)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 10})
  void aShortScheduleOpensTheDistanceAlone(int bound) {
    assertThat(
            scenario(2, List.of(Party.ANSWERER))
                .searchedInTheClear()
                .run(TwoParties.shared(), new PrivHop(), Width.upTo(bound), StopRule.BOUNDED)
                .answerer()
                .opened())
        .containsExactly(Disclosure.DISTANCE);
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void everyOpeningIsListed(DistanceProtocol protocol) {
    assertThat(protocol.stops()).allMatch(stop -> opensOnlyWhatIsListed(protocol, stop));
  }

  @Test
  void bfsShowsNeitherArcsNorHiddenVertices() {
    PrivateGraph bare = new PrivateGraph(SIDE, 0, new Arcs.Builder().build());
    PrivateGraph rich =
        new PrivateGraph(SIDE, 50, Scenario.randomArcs(new Random(1), SIDE + 50, () -> 1));
    assertThat(rich.shape()).isNotEqualTo(bare.shape());
    assertThat(new Bfs().partOf(rich).shape()).isEqualTo(new Bfs().partOf(bare).shape());
  }

  @Test
  void aDistancePastTheBoundOpensAsNoPathAndNothingMore() {
    Scenario fiveHops = Scenario.zigzag(2, 1, false);

    Scenario.View view =
        fiveHops.run(TwoParties.shared(), new PrivHop(), Width.upTo(4), StopRule.FULL).asker();

    assertThat(view.distances().orElseThrow()).containsExactly(Distances.UNREACHABLE);
  }

  /** Whoever guesses an offset has both pads of every transfer, though all messages look right. */
  private static boolean offsetsAreFreshAndUniform(Function<Session, Transfers> transfers) {
    List<Bits> offsets =
        Stream.generate(TwoParties::new)
            .limit(2)
            .map(parties -> parties.run(session -> Offsets.of(session, transfers.apply(session))))
            .flatMap(both -> Stream.of(both.asker(), both.answerer()))
            .toList();
    return IntStream.range(0, offsets.size())
        .allMatch(
            i ->
                isBalanced(offsets.get(i))
                    && isBalanced(offsets.get(i).xor(offsets.get((i + 1) % offsets.size()))));
  }

  private static boolean isBalanced(Bits bits) {
    return Math.abs(Arrays.stream(bits.words()).map(Long::bitCount).sum() - 64) <= 36;
  }

  @Test
  void noPartyCanGuessTheOthersOffset() {
    assertThat(offsetsAreFreshAndUniform(Session::transfers)).isTrue();
  }

  @Test
  void theOffsetCheckCatchesAFixedOne() {
    assertThat(offsetsAreFreshAndUniform(Offsets::fixedAtOne)).isFalse();
  }

  @Test
  void theSizeCheckCatchesUnpaddedArcs() {
    DistanceProtocol leaky =
        leaking(
            (graph, query) ->
                tell(graph, graph.session().random().bits(64 * (1 + graph.ours().arcs().count()))));
    assertThat(sizesDependOnPublicFactsAlone(Way.general(leaky, WireVersion.NEWEST, Width.upTo(6))))
        .isFalse();
  }

  @Test
  void theUniformityCheckCatchesAnUnmaskedInput() {
    DistanceProtocol leaky =
        leaking((graph, query) -> tell(graph, query.sourceLanes().repeat(40).flatten()));
    assertThat(receivedBytesLookUniform(Way.general(leaky, WireVersion.NEWEST, Width.upTo(6))))
        .isFalse();
  }

  @Test
  void theRepeatCheckCatchesASeededMask() {
    DistanceProtocol leaky =
        leaking(
            (graph, query) ->
                tell(
                    graph,
                    Bits.wrap(
                        new Random(graph.session().self().name().length()).longs(1).toArray(),
                        64)));
    assertThat(noWordRepeats(Way.general(leaky, WireVersion.NEWEST, Width.upTo(6)))).isFalse();
  }

  @Test
  void theListOfOpeningsCatchesOneMore() {
    DistanceProtocol leaky =
        leaking(
            (graph, query) ->
                graph.session().opener().toBoth(Disclosure.ITERATION_COUNT, query.sourceLanes()));
    assertThat(opensOnlyWhatIsListed(leaky, StopRule.CONVERGED)).isFalse();
  }

  private static void tell(JointGraph graph, Bits bits) {
    Link link = graph.session().link();
    long[] length =
        link.exchange(
            new long[] {bits.words().length + (graph.session().random().bits(32).words()[0] << 32)},
            1);
    link.exchange(bits.words(), (int) length[0]);
  }

  private static DistanceProtocol leaking(BiConsumer<JointGraph, Query> leak) {
    DistanceProtocol sound = new PrivHop();
    return new DistanceProtocol() {
      @Override
      public String name() {
        return "leaky";
      }

      @Override
      public List<StopRule> stops() {
        return sound.stops();
      }

      @Override
      public StopRule defaultStop(boolean countsHops, boolean bounded) {
        return sound.defaultStop(countsHops, bounded);
      }

      @Override
      public Optional<String> tooLarge(Both<PartShape> parts, int publicArcs, QueryShape query) {
        return sound.tooLarge(parts, publicArcs, query);
      }

      @Override
      public Outcome run(JointGraph graph, Query query) {
        leak.accept(graph, query);
        return sound.run(graph, query);
      }
    };
  }
}
