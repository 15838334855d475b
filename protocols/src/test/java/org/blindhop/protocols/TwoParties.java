package org.blindhop.protocols;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.blindhop.protocols.bits.Bits;
import org.blindhop.protocols.bits.Planes;
import org.blindhop.protocols.engine.Session;

/** Two sessions on two threads, with real base transfers between them. */
public final class TwoParties {
  private static final Map<WireVersion, TwoParties> SHARED = new EnumMap<>(WireVersion.class);

  private final Both<MemoryChannel> channels = MemoryChannel.pair();
  private final Both<Session> sessions;
  private boolean broken;

  public TwoParties() {
    this(WireVersion.NEWEST);
  }

  public TwoParties(WireVersion version) {
    sessions = onBoth(party -> new Session(party, channels.of(party), version));
  }

  /** A pair that tests share, since base transfers take longer than most of them. */
  public static TwoParties shared() {
    return shared(WireVersion.NEWEST);
  }

  public static TwoParties shared(WireVersion version) {
    return SHARED.compute(
        version, (key, old) -> old == null || old.broken ? new TwoParties(version) : old);
  }

  public Both<MemoryChannel> channels() {
    return channels;
  }

  public <T> Both<T> run(Function<Session, T> program) {
    return onBoth(party -> program.apply(sessions.of(party)));
  }

  /** Runs a program that returns a share, and puts the two together. */
  public Planes reveal(Function<Session, Planes> program) {
    Both<Planes> shares = run(program);
    return shares.asker().xor(shares.answerer());
  }

  /** Shares the inputs at random, runs an operation on them, and reveals its result. */
  public Planes compute(Planes a, Planes b, Function<Session, BinaryOperator<Planes>> operation) {
    Both<Planes> left = share(a);
    Both<Planes> right = share(b);
    return reveal(
        session ->
            operation.apply(session).apply(left.of(session.self()), right.of(session.self())));
  }

  public static Both<Planes> share(Planes value) {
    Random random = new Random(value.flatten().hashCode());
    Planes mask = value.map(plane -> Bits.of(plane.length(), i -> random.nextBoolean()));
    return new Both<>(mask, value.xor(mask));
  }

  private <T> Both<T> onBoth(Function<Party, T> program) {
    CompletableFuture<T> answerer =
        CompletableFuture.supplyAsync(
            () -> guarded(Party.ANSWERER, program), task -> new Thread(task).start());
    try {
      return new Both<>(guarded(Party.ASKER, program), answerer.join());
    } catch (AbortException e) {
      answerer.join();
      throw e;
    }
  }

  private <T> T guarded(Party party, Function<Party, T> program) {
    try {
      return program.apply(party);
    } catch (RuntimeException | Error e) {
      broken = true;
      channels.of(party).hangUp();
      throw e;
    }
  }
}
