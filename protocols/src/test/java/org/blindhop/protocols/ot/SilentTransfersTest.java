package org.blindhop.protocols.ot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.CheckFailedException;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.TwoParties;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stocks;
import org.blindhop.protocols.oblivious.Lifetime;
import org.blindhop.protocols.oblivious.OwnedMap;
import org.blindhop.protocols.oblivious.Permutation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SilentTransfersTest {
  private static final int COUNT = 2 * LpnCode.BATCHES * Transfers.BATCH;

  @Test
  void aTransferCostsAboutOneByte() {
    long bytes =
        new TwoParties()
            .run(
                session -> {
                  long before = session.link().bytes();
                  session.slicedTransfers().run(Bits.zeros(COUNT), COUNT, 1);
                  return session.link().bytes() - before;
                })
            .asker();

    assertThat(bytes / (2.0 * COUNT)).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4000, Expansion.MESSAGE_WORDS - 1})
  void aSenderThatAltersOneSumOfATreeIsFoundOut(int word) {
    Both<Transfers> base = new TwoParties().run(Session::transfers);
    RandomBits random = new RandomBits(new SecureRandom());
    byte[] columns = new byte[Expansion.BASE_BATCHES * base.asker().messageBytes()];
    ReceiversExpansion receiver =
        new ReceiversExpansion(
            new Expansion.Workspace(),
            base.asker().keys("test", true),
            random,
            base.asker(),
            columns);
    Expansion.Workspace work = new Expansion.Workspace();
    SendersExpansion honest =
        new SendersExpansion(
            work, base.answerer().keys("test", false), random, base.answerer().offset());
    long[] message = honest.plant(base.answerer(), columns);
    message[word] ^= 1;
    // The cheater proves its own leaves under the weights that the altered message gives.
    LeafCheck check = new LeafCheck(work.hash);
    HashKeys keys = base.answerer().keys("test", false);
    for (int batch = 0; batch < LpnCode.BATCHES; batch++) {
      honest.regrow(batch, work.pads.rows);
      check.add(
          keys.next(),
          Arrays.copyOfRange(
              message, batch * Expansion.BATCH_WORDS, (batch + 1) * Expansion.BATCH_WORDS),
          work.pads.rows,
          new int[0]);
    }

    long[] proof =
        check.digest(
            honest.maskRows(),
            LeafCheck.offsetTimes(base.answerer().offset(), receiver.learn(message)));

    assertThatThrownBy(() -> receiver.verify(proof)).isInstanceOf(CheckFailedException.class);
  }

  @Test
  @Tag("long")
  void aNetworkOfMoreSwitchesThanOneReservationHoldsIsRouted() {
    int size = 1 << 20;
    int[] order = new RandomBits(new SecureRandom()).permutation(size);
    Permutation network = new Permutation(size);
    Bits input = Bits.of(size, i -> i % 3 == 0);

    Planes output =
        new TwoParties()
            .reveal(
                session ->
                    OwnedMap.apply(
                            session,
                            List.of(
                                new OwnedMap.Maker(
                                        Party.ANSWERER, session, new Stocks(), Lifetime.SHORT)
                                    .routing(network, () -> network.route(order))
                                    .on(session.gates().constant(Planes.of(input)))))
                        .get(0));

    assertThat(output.plane(0)).isEqualTo(input.pick(order));
  }
}
