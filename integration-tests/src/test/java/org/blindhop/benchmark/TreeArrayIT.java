package org.blindhop.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.bits.Planes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The benchmark's rival must be a real array, or its time says nothing. */
@Tag("long")
class TreeArrayIT {
  @Test
  void keepsTheLeastOfferForEachEntry() {
    Random random = new Random(1);
    long[] expected = new long[32];
    Arrays.fill(expected, 255);
    try (LocalPair pair = new LocalPair()) {
      Both<TreeArray> arrays = pair.run(session -> new TreeArray(session, 5, 8));
      for (int access = 0; access < 120; access++) {
        int entry = random.nextInt(32);
        long offer = random.nextInt(256);
        expected[entry] = Math.min(expected[entry], offer);
        Both<Planes> shares =
            pair.run(
                session ->
                    arrays.of(session.self()).lower(entry, session.gates().constant(offer, 8, 1)));
        assertThat(shares.asker().xor(shares.answerer()).value(0)).isEqualTo(expected[entry]);
      }
    }
  }
}
