package org.blindhop.protocols.ot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Link;
import org.blindhop.protocols.MemoryChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.bits.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void theRowHashIsAesXorItsInput() throws GeneralSecurityException {
    long[] rows = new Random(1).longs(2 * Transfers.BATCH).toArray();
    byte[] key = new HashKeys(new byte[] {1, 2, 3}).next();
    Pads pads = new Pads();
    System.arraycopy(rows, 0, pads.rows, Pads.FIRST_ROW, rows.length);
    pads.hash(Aes.chainedPermutation(key), key);

    long[] hashed = new long[rows.length];
    pads.toWords(Transfers.BATCH, hashed);

    // Single blocks with a zero IV are the bare permutation.
    Cipher aes = Cipher.getInstance("AES/CBC/NoPadding");
    aes.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(key, 0, 16, "AES"),
        new IvParameterSpec(new byte[16]));
    byte[] block = new byte[16];
    for (int word = 0; word < rows.length; word += 2) {
      Words.view(block).put(rows, word, 2);
      byte[] permuted = aes.doFinal(block);
      assertThat(hashed[word]).isEqualTo(Words.get(permuted, 0) ^ rows[word]);
      assertThat(hashed[word + 1]).isEqualTo(Words.get(permuted, 8) ^ rows[word + 1]);
    }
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
