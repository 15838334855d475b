package org.blindhop.protocols.ot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.MemoryChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransfersTest {
  @Test
  void baseTransfersGiveTheChosenKeyAndNotTheOther() {
    Bits choices = Bits.of(BaseOt.COUNT, i -> i % 3 == 0);

    Both<BaseOt> ends =
        TwoParties.shared().run(session -> new BaseOt(session.link(), new SecureRandom(), choices));

    for (Party party : Party.values()) {
      for (int i = 0; i < BaseOt.COUNT; i++) {
        int side = choices.get(i) ? 1 : 0;
        assertThat(ends.of(party).chosen(i))
            .isEqualTo(ends.of(party.other()).offered(i, side))
            .isNotEqualTo(ends.of(party.other()).offered(i, 1 - side));
      }
    }
  }

  @Test
  void baseTransfersRefuseAPointOffTheCurve() {
    Both<MemoryChannel> channels = MemoryChannel.pair();
    byte[] point = new byte[33];
    point[0] = 2;
    point[32] = 1; // No point of P-256 has x = 1.
    channels.answerer().send(point);

    assertThatThrownBy(
            () -> new BaseOt(new Link(channels.asker()), new SecureRandom(), Bits.zeros(128)))
        .isInstanceOf(AbortException.class)
        .hasMessageContaining("not on the curve");
  }

  @ParameterizedTest
  @EnumSource
  void theRowHashIsWhatItsFormulaSays(WireVersion version) throws GeneralSecurityException {
    Pads pads = new Pads();
    Arrays.setAll(pads.rows, new Random(1).longs(pads.rows.length).boxed().toList()::get);
    new RowHash(new HashKeys("test", new byte[3]), version != WireVersion.V2).nextBatch(pads);
    Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
    aes.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(new HashKeys("test", new byte[3]).next(), 0, 16, "AES"));

    for (int row = 0; row < Transfers.BATCH; row++) {
      Bits x = Bits.copyOf(pads.rows, 2 * row, 128);
      Bits inner = permuted(aes, x);
      Bits expected =
          version == WireVersion.V2
              ? inner.xor(x)
              : permuted(aes, inner.xor(Bits.wrap(new long[] {row, 0}, 128))).xor(inner);
      assertThat(Bits.copyOf(pads.hashed, 2 * row, 128)).isEqualTo(expected);
    }
  }

  private static Bits permuted(Cipher aes, Bits row) throws GeneralSecurityException {
    byte[] block = new byte[16];
    Words.view(block).put(row.words());
    byte[] result = aes.doFinal(block);
    return Bits.wrap(new long[] {Words.get(result, 0), Words.get(result, 8)}, 128);
  }

  @ParameterizedTest
  @CsvSource({"1,0,1", "70,9000,9", "20000,5,128", "1300000,200000,2"})
  void extendedTransfersGiveTheChosenPads(int askerCount, int answererCount, int width) {
    Random random = new Random(askerCount);
    Both<Bits> choices =
        new Both<>(askerCount, answererCount)
            .map(count -> Bits.of(count, i -> random.nextBoolean()));

    Both<SlicedTransfers.Sliced> pads =
        TwoParties.shared()
            .run(
                s ->
                    s.slicedTransfers()
                        .run(choices.of(s.self()), choices.of(s.self().other()).length(), width));

    for (Party chooser : Party.values()) {
      SlicedTransfers.Sliced offered = pads.of(chooser.other());
      Planes expected = offered.zero().xor(offered.difference().map(choices.of(chooser)::and));
      assertThat(pads.of(chooser).chosen().flatten()).isEqualTo(expected.flatten());
    }
  }

  @Test
  void noPadAndNoDifferenceBetweenPadsRepeats() {
    int count = 3 * Transfers.BATCH;

    SlicedTransfers.Sliced pads =
        TwoParties.shared().run(s -> s.slicedTransfers().run(Bits.zeros(count), count, 63)).asker();

    Planes all = Planes.concat(List.of(pads.chosen(), pads.zero(), pads.difference()));
    assertThat(Arrays.stream(all.values()).distinct().count()).isEqualTo(3L * count);
  }
}
