package org.blindhop.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.protocols.Party;

/** Queries on another graph and connection, so that the JIT is warm and every pool is not. */
final class WarmUp {
  private static final int QUERIES = 30;

  private WarmUp() {}

  static void run(Path home) throws IOException {
    SplitGraph graph = Generator.scaleFree(600, 2000, 100);
    try (PlainBank a =
            new PlainBank(
                Party.ASKER,
                home.resolve("a"),
                graph.index(Party.ASKER),
                PlainBank.DEFAULT_LIMITS);
        PlainBank b =
            new PlainBank(
                Party.ANSWERER,
                home.resolve("b"),
                graph.index(Party.ANSWERER),
                PlainBank.DEFAULT_LIMITS)) {
      a.trust(b.port(), List.of(b.fingerprint()), "");
      b.trust(a.port(), List.of(a.fingerprint()), "");
      for (int i = 0; i < QUERIES; i++) {
        a.ask(
            "0",
            List.of("599"),
            new QueryOptions(PlainBank.INDEX, "privhop", "converged", null, 1, null, false, false),
            Cancellation.NEVER);
        a.ask(
            "0",
            List.of("599"),
            new QueryOptions(PlainBank.INDEX, "privhop", "bounded", 6.0, 1, null, false, false),
            Cancellation.NEVER);
      }
    }
  }
}
