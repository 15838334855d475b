package org.blindhop.protocols.ot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.LocalChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Words;
import org.blindhop.protocols.engine.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A receiver that cheats in its trees or its columns, and otherwise follows the protocol. */
class ConsistencyTest {
  private static Both<Transfers> transfers(WireVersion version) {
    return new TwoParties(version).run(Session::transfers);
  }

  /**
   * Transfer t chooses 1 in tree t alone, so its row at the sender has that tree's part of the
   * offset.
   */
  private static byte[] inconsistentMessage(Transfers receiver, Pads pads) {
    byte[] message = new byte[receiver.messageBytes()];
    receiver.writeColumns(Bits.zeros(1), 0, message, 0, pads);
    int treeBytes = message.length / SeedTrees.COUNT / Long.BYTES * Long.BYTES;
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      message[tree * treeBytes + tree / Byte.SIZE] ^= (byte) (1 << (tree % Byte.SIZE));
    }
    receiver.prove(message, 0, pads);
    return message;
  }

  @Test
  void onWireVersion2InconsistentColumnsPutTheOffsetInReachOfSixteenGuessesATree() {
    Both<Transfers> ends = transfers(WireVersion.V2);
    Pads cheaters = new Pads();
    Pads zero = new Pads();
    Pads one = new Pads();

    ends.answerer().offer(inconsistentMessage(ends.asker(), cheaters), 0, zero, one);

    Bits offset = row(zero, 0).xor(row(one, 0));
    for (int tree = 0; tree < SeedTrees.COUNT; tree++) {
      int own = tree;
      assertThat(row(zero, tree).xor(row(cheaters, tree)))
          .isEqualTo(offset.and(Bits.of(BaseOt.COUNT, bit -> bit / SeedTrees.DEPTH == own)));
    }
  }

  private static Bits row(Pads pads, int transfer) {
    return Bits.copyOf(pads.rows, 2 * transfer, BaseOt.COUNT);
  }

  @Test
  void inconsistentColumnsAreRefusedBeforeAnyPadIsMade() {
    Both<Transfers> ends = transfers(WireVersion.V3);
    byte[] message = inconsistentMessage(ends.asker(), new Pads());
    Pads zero = new Pads();
    Pads one = new Pads();

    assertThatThrownBy(() -> ends.answerer().offer(message, 0, zero, one))
        .isInstanceOf(CheckFailedException.class);
    assertThat(LongStream.concat(Arrays.stream(zero.hashed), Arrays.stream(one.hashed)))
        .containsOnly(0L);
  }

  @Test
  void theProofHidesTheChoices() {
    Transfers receiver = transfers(WireVersion.V3).asker();
    byte[] message = new byte[receiver.messageBytes()];

    receiver.choose(Bits.zeros(1), 0, message, 0, new Pads());

    // Without the spare choices, all that is linear in these would be zero.
    assertThat(Words.get(message, message.length - ColumnCheck.PROOF_BYTES)).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 127})
  void aTreeWhoseLevelSumsDoNotFitIsRefused(int transfer) {
    Both<Channel> channels = LocalChannel.pair();
    Channel spoiling =
        new Channel() {
          @Override
          public void send(byte[] message) {
            byte[] sent = message.clone();
            if (sent.length == SeedTrees.MESSAGE_BYTES + TreeCheck.PROOF_BYTES) {
              sent[2 * transfer * Aes.BLOCK_BYTES] ^= 1;
              sent[(2 * transfer + 1) * Aes.BLOCK_BYTES] ^= 1;
            }
            channels.asker().send(sent);
          }

          @Override
          public byte[] receive() {
            return channels.asker().receive();
          }
        };
    CompletableFuture<Session> cheater =
        CompletableFuture.supplyAsync(
            () -> new Session(Party.ASKER, spoiling), task -> new Thread(task).start());

    assertThatThrownBy(() -> new Session(Party.ANSWERER, channels.answerer()))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("seed trees");
    cheater.join();
  }

  @Test
  void equalRowsGiveDifferentPads() {
    Pads pads = new Pads();

    new RowHash(new HashKeys("test", new byte[1]), /* tweaked= */ true).nextBatch(pads);

    assertThat(Arrays.stream(pads.hashed).distinct().count()).isEqualTo(Pads.WORDS);
  }
}
