package org.blindhop.protocols;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.blindhop.protocols.bits.Words;

/**
 * The checks on what each party receives. A path is a way through the code, on private data that a
 * seed picks.
 */
final class Transcripts {
  interface Path {
    void run(TwoParties parties, int seed);
  }

  private Transcripts() {}

  /**
   * What each party receives after the base transfers, but for the last message, which opens the
   * result.
   */
  private static Both<List<byte[]>> of(Path path, WireVersion version, int seed) {
    TwoParties parties = new TwoParties(version);
    Both<List<byte[]>> received = parties.channels().map(MemoryChannel::record);
    path.run(parties, seed);
    received.asker().remove(received.asker().size() - 1);
    return received;
  }

  /** A few small numbers: the padded sizes that a party tells in the clear. */
  private static boolean isAnnouncement(byte[] message) {
    return (message.length == 8 || message.length == 12)
        && IntStream.range(0, message.length / 4)
            .allMatch(i -> ByteBuffer.wrap(message).getInt(4 * i) >>> 12 == 0);
  }

  private static Both<List<byte[]>> masked(Path path, WireVersion version) {
    return of(path, version, 1)
        .map(messages -> messages.stream().filter(message -> !isAnnouncement(message)).toList());
  }

  static boolean sizesDependOnPublicFactsAlone(Path path, WireVersion version) {
    Function<Integer, Both<List<String>>> sizes =
        seed ->
            of(path, version, seed)
                .map(
                    messages ->
                        messages.stream()
                            .map(m -> isAnnouncement(m) ? Arrays.toString(m) : m.length + " bytes")
                            .toList());
    return sizes.apply(0).equals(sizes.apply(3));
  }

  private static boolean looksUniform(List<byte[]> messages) {
    // Apart, because a few short messages would vanish among the long ones of the transfers.
    return Stream.of(true, false)
        .allMatch(
            isShort -> {
              long[] counts = new long[256];
              for (byte[] message : messages) {
                for (int i = 0; i < message.length && isShort == (message.length < 1024); i++) {
                  counts[message[i] & 0xff]++;
                }
              }
              double[] even = new double[256];
              Arrays.fill(even, 1);
              return new ChiSquareTest().chiSquareTest(even, counts) > 1e-8;
            });
  }

  static boolean receivedBytesLookUniform(Path path, WireVersion version) {
    Both<List<byte[]>> received = masked(path, version);
    return looksUniform(received.asker()) && looksUniform(received.answerer());
  }

  /** A word that comes twice, within a run or across two, would be a mask used twice. */
  static boolean noWordRepeats(Path path, WireVersion version) {
    long[] words =
        Stream.of(masked(path, version), masked(path, version))
            .flatMap(both -> Stream.concat(both.asker().stream(), both.answerer().stream()))
            .flatMapToLong(
                m -> IntStream.range(0, m.length / 8).mapToLong(i -> Words.get(m, 8 * i)))
            .sorted()
            .toArray();
    return IntStream.range(1, words.length).noneMatch(i -> words[i] == words[i - 1]);
  }
}
