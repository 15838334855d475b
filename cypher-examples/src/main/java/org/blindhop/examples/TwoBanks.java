package org.blindhop.examples;

import java.io.IOException;
import java.util.List;

/** Two paired servers, each with its own part of the payments ready to import. */
public final class TwoBanks implements AutoCloseable {
  private static final List<String> SHARED_INDEXES =
      List.of("payments", "flow", "watched", "joined", "models");

  private final Server a;
  private final Server b;

  public TwoBanks(Installation installation) throws IOException {
    a = new Server("bank-a", 0, installation);
    b = new Server("bank-b", 1, installation);
  }

  public void start() throws IOException, InterruptedException {
    Payments payments = new Payments();
    for (Server server : servers()) {
      payments.export(server.name(), server.home().resolve("import"));
      server.start();
    }
    for (Server server : servers()) {
      server.awaitStarted();
    }
    a.trust(b, SHARED_INDEXES);
    b.trust(a, SHARED_INDEXES);
  }

  public List<Server> servers() {
    return List.of(a, b);
  }

  @Override
  public void close() throws IOException {
    try {
      a.close();
    } finally {
      b.close();
    }
  }
}
