package org.blindhop.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.blindhop.protocols.graph.JointGraph;
import org.blindhop.protocols.graph.Succession;
import org.blindhop.protocols.hops.Bases;
import org.junit.jupiter.api.Test;

/** When new bases are worth their masks. */
class FoldingTest {
  private static final int VERTICES = 400;
  private static final int RUNS = 24;

  /** Each run after the first is on a graph that differs from the first one's. */
  private static boolean wantsAFold(int runsOnTheBase, boolean keepsChanging) {
    Both<Boolean> wants =
        TwoParties.shared()
            .run(
                session -> {
                  Succession succession = new Succession();
                  IntFunction<JointGraph> version =
                      seed ->
                          LivePath.joint(session, LivePath.ring(VERTICES, seed), true, succession);
                  JointGraph graph = version.apply(0);
                  for (int run = 0; run < RUNS; run++) {
                    if (run == runsOnTheBase || (run > runsOnTheBase && keepsChanging)) {
                      graph = version.apply(1 + run % 3);
                    }
                    LivePath.ask(graph, 0, Party.ANSWERER);
                  }
                  return Bases.of(succession).areWorthFolding();
                });
    assertThat(wants.answerer()).isEqualTo(wants.asker());
    return wants.asker();
  }

  @Test
  void aDeltaThatStaysAsLargeAsItWasAtOnceIsNotFolded() {
    assertThat(wantsAFold(1, true)).isFalse();
  }

  @Test
  void aDeltaThatCameLaterIsFolded() {
    assertThat(wantsAFold(2, true)).isTrue();
  }

  @Test
  void aDeltaIsFoldedOnceTheDataRests() {
    assertThat(wantsAFold(1, false)).isTrue();
  }
}
