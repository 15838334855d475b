package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkTest {
  @Test
  void refusesAMessageOfTheWrongSize() {
    Both<MemoryChannel> channels = MemoryChannel.pair();
    channels.asker().send(new byte[7]);

    assertThatThrownBy(() -> new Link(channels.answerer()).receive(8))
        .isInstanceOf(AbortException.class)
        .hasMessageContaining("7 bytes");
  }

  @Test
  void exchangesLongVectorsOfUnequalLengthInOneRound() {
    Both<long[]> sent =
        new Both<>(new Random(1).longs(1_500_000).toArray(), new Random(2).longs(3).toArray());

    Both<long[]> received =
        new TwoParties()
            .run(
                session -> {
                  long before = session.link().rounds();
                  long[] theirs =
                      session
                          .link()
                          .exchange(
                              sent.of(session.self()), sent.of(session.self().other()).length);
                  assertThat(session.link().rounds()).isEqualTo(before + 1);
                  return theirs;
                });

    assertThat(received.asker()).isEqualTo(sent.answerer());
    assertThat(received.answerer()).isEqualTo(sent.asker());
  }
}
