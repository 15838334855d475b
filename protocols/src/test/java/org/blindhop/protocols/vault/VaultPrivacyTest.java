package org.blindhop.protocols.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.MemoryChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Disclosure;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.garbled.Transcripts;
import org.junit.jupiter.api.Test;

/** What host and proxy see of format 2. Every check also runs on a leaky version, and must fail. */
class VaultPrivacyTest {
  private static final VaultKeys KEYS = VaultKeys.generate();

  /** For both parties, after a search. */
  private interface Leak {
    Leak NONE = (session, vault) -> {};

    void run(Session session, MemoryVault vault);
  }

  /** One shape, and lengths in one order, whatever the unit. */
  private static MemoryVault vault(long unit) {
    Random random = new Random(1);
    return new MemoryVault(
        KEYS,
        MemoryVault.randomGraph(random, 30, 120, false, () -> unit * (1 + random.nextInt(50))),
        1);
  }

  /** What the host, as the asker, and the proxy receive after the base transfers. */
  private static Both<List<byte[]>> transcript(MemoryVault vault, Leak leak) {
    TwoParties parties = new TwoParties();
    Both<List<byte[]>> received = parties.channels().map(MemoryChannel::record);
    assertThat(vault.searchWithProxy(parties, "n0", "n1").nodes()).isNotEmpty();
    parties.run(
        session -> {
          leak.run(session, vault);
          return true;
        });
    return received;
  }

  private static Leak toHost(Function<MemoryVault, byte[]> message) {
    return (session, vault) -> {
      if (session.self() == Party.ANSWERER) {
        session.link().send(message.apply(vault));
      } else {
        session.link().receiveAnySize();
      }
    };
  }

  private static List<Integer> sizes(Collection<byte[]> messages) {
    return messages.stream().map(message -> message.length).toList();
  }

  private static boolean sizesHideTheWeights(Leak leak) {
    return transcript(vault(1), leak)
        .map(VaultPrivacyTest::sizes)
        .equals(transcript(vault(1L << 40), leak).map(VaultPrivacyTest::sizes));
  }

  @Test
  void otherWeightsInTheSameOrderGiveTheSameSizesAndReads() {
    assertThat(sizesHideTheWeights(Leak.NONE)).isTrue();
    List<MemoryVault> vaults = List.of(vault(1), vault(1L << 40));
    vaults.forEach(vault -> vault.searchAsOwner("n0", "n1"));
    assertThat(vaults.get(0).batches).isEqualTo(vaults.get(1).batches);
    assertThat(sizes(vaults.get(0).stored.values()))
        .isEqualTo(sizes(vaults.get(1).stored.values()));
    assertThat(List.copyOf(vaults.get(0).stored.keySet()))
        .as("in no order of the graph's")
        .isSorted();
  }

  @Test
  void theSizeCheckCatchesAWidthThatFollowsTheWeights() {
    assertThat(sizesHideTheWeights(toHost(vault -> new byte[Words.bitLength(heaviest(vault))])))
        .isFalse();
  }

  private static long heaviest(MemoryVault vault) {
    return (long)
        vault.plain.edgeSet().stream().mapToDouble(vault.plain::getEdgeWeight).max().orElseThrow();
  }

  private static boolean isUniformAndNeverRepeats(long[] words) {
    long[] counts = new long[256];
    for (byte part : Words.bytes(words)) {
      counts[part & 0xff]++;
    }
    double[] even = new double[256];
    Arrays.fill(even, 1);
    return new ChiSquareTest().chiSquareTest(even, counts) > 1e-8
        && Arrays.stream(words).distinct().count() == words.length;
  }

  /** The nonces and shares in all cells, before and after every arc is written again. */
  private static long[] weightsAtHost(UnaryOperator<MaskedWeight> leak) {
    MemoryVault vault = vault(1);
    Token epoch = VaultState.open(KEYS, vault).epoch;
    List<MaskedWeight> seen = new ArrayList<>();
    Runnable look =
        () -> {
          for (String node : vault.plain.vertexSet()) {
            for (Direction direction : Direction.values()) {
              KEYS.list(epoch, direction, KEYS.pseudonym(node))
                  .readAll(vault)
                  .forEach(cell -> seen.add(leak.apply(cell.weight())));
            }
          }
        };
    look.run();
    List.copyOf(vault.plain.edgeSet())
        .forEach(
            edge ->
                vault.add(vault.plain.getEdgeSource(edge), vault.plain.getEdgeTarget(edge), 99));
    look.run();
    return seen.stream()
        .flatMapToLong(
            weight -> LongStream.of(weight.nonce().high(), weight.nonce().low(), weight.share()))
        .toArray();
  }

  /** Of two searches, without the last byte of each circuit, which holds one bit. */
  private static long[] circuitsAtHost(Leak leak) {
    MemoryVault vault = vault(1);
    return Stream.generate(() -> transcript(vault, leak).asker())
        .limit(2)
        .flatMap(List::stream)
        .flatMapToLong(
            message ->
                IntStream.range(0, message.length - Long.BYTES + 1)
                    .filter(
                        at ->
                            at % Transcripts.CIRCUIT_BYTES % Long.BYTES == 0
                                && at % Transcripts.CIRCUIT_BYTES < Transcripts.CIRCUIT_BYTES - 1)
                    .mapToLong(at -> Words.get(message, at)))
        .toArray();
  }

  /** Of two searches of one version, whose shares are the same. */
  private static long[] flipsAtProxy() {
    MemoryVault vault = vault(1);
    return Stream.generate(() -> transcript(vault, Leak.NONE).answerer())
        .limit(2)
        .flatMapToLong(Transcripts::flips)
        .toArray();
  }

  @Test
  void whatHostAndProxyReceiveIsUniformAndNeverRepeats() {
    assertThat(isUniformAndNeverRepeats(weightsAtHost(UnaryOperator.identity()))).isTrue();
    assertThat(isUniformAndNeverRepeats(circuitsAtHost(Leak.NONE))).isTrue();
    assertThat(isUniformAndNeverRepeats(flipsAtProxy())).isTrue();
  }

  @Test
  void theUniformityCheckCatchesAShortPadAndAWordThatComesTwice() {
    assertThat(
            isUniformAndNeverRepeats(
                weightsAtHost(weight -> new MaskedWeight(weight.nonce(), weight.share() >>> 16))))
        .isFalse();
    assertThat(
            isUniformAndNeverRepeats(
                circuitsAtHost(
                    toHost(vault -> KEYS.padKey(vault).encoded().substring(0, 8).getBytes(UTF_8)))))
        .isFalse();
  }

  /** Each comparison is one circuit, which opens one bit to the host and nothing to the proxy. */
  private static boolean opensOnlyTheComparisons(Leak leak) {
    Both<List<byte[]>> received = transcript(vault(1), leak);
    return sizes(received.asker()).stream().mapToLong(size -> size).sum()
        == Transcripts.flips(received.answerer()).count() * Transcripts.CIRCUIT_BYTES;
  }

  @Test
  void aSearchOpensOnlyItsComparisons() {
    assertThat(opensOnlyTheComparisons(Leak.NONE)).isTrue();
  }

  @Test
  void theListOfOpeningsCatchesAShareThatIsGivenAway() {
    assertThat(
            opensOnlyTheComparisons(
                (session, vault) ->
                    session.opener().toAsker(Disclosure.DISTANCE, Planes.zeros(64, 1))))
        .isFalse();
  }

  @Test
  void anOwnerThatSearchesAsksForOneKeyAtMostWithoutItsList() {
    MemoryVault vault = vault(1);
    assertThat(vault.searchAsOwner("n2", "n7").nodes()).hasSizeGreaterThan(2);
    List<String> asked = vault.batches.stream().skip(1).flatMap(List::stream).toList();
    assertThat(
            asked.stream()
                .filter(Places::isName)
                .filter(
                    name ->
                        !asked.contains("o" + name.substring(1))
                            && !asked.contains("i" + name.substring(1))))
        .hasSizeLessThanOrEqualTo(1);
    assertThat(vault.batches)
        .as("in no order of distance")
        .allSatisfy(batch -> assertThat(batch).isSorted());
  }
}
