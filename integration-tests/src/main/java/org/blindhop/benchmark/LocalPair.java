package org.blindhop.benchmark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.blindhop.bridge.support.Threads;
import org.blindhop.protocols.Both;
import org.blindhop.protocols.Channel;
import org.blindhop.protocols.LocalChannel;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;

/** Two sessions on two threads of this process, with no network between them. */
final class LocalPair implements AutoCloseable {
  private final ExecutorService otherThread = Executors.newSingleThreadExecutor();
  private final Both<Channel> channels = LocalChannel.pair();
  private final Both<Session> sessions = onBoth(party -> new Session(party, channels.of(party)));

  <T> Both<T> run(Function<Session, T> program) {
    return onBoth(party -> program.apply(sessions.of(party)));
  }

  private <T> Both<T> onBoth(Function<Party, T> program) {
    CompletableFuture<T> answerer =
        CompletableFuture.supplyAsync(() -> program.apply(Party.ANSWERER), otherThread);
    return new Both<>(program.apply(Party.ASKER), answerer.join());
  }

  @Override
  public void close() {
    Threads.stop(otherThread);
  }
}
