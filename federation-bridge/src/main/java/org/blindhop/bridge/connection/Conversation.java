package org.blindhop.bridge.connection;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stock;
import org.jspecify.annotations.Nullable;

/**
 * A connection, and what its runs reuse: the base transfers, and the correlations for each index.
 * One thread uses it at a time. After a failure it is closed, and all of that goes with it.
 */
public final class Conversation implements AutoCloseable {
  private final Wire wire;
  private final Party role;
  private final X509Certificate certificate;
  private final PoolBudget budget;
  private final WireVersion version;
  private final Map<UUID, Pool> pools = new ConcurrentHashMap<>();
  private @Nullable Session session;
  private volatile long lastUsedNanos = System.nanoTime();

  private Conversation(Wire wire, Party role, WireVersion version, PoolBudget budget) {
    this.wire = wire;
    this.version = version;
    this.role = role;
    this.certificate = wire.connection().certificate();
    this.budget = budget;
  }

  /** It stands in the budget's books until the connection closes. */
  static Conversation open(Wire wire, Party role, WireVersion version, PoolBudget budget) {
    Conversation conversation = new Conversation(wire, role, version, budget);
    budget.open(conversation);
    wire.connection().onClose(() -> budget.release(conversation));
    return conversation;
  }

  public Wire wire() {
    return wire;
  }

  /** What the handshake chose. */
  public WireVersion version() {
    return version;
  }

  public X509Certificate certificate() {
    return certificate;
  }

  /** Whether the peers file, as it is now, still allows this connection as one to that peer. */
  boolean isAllowedAs(Peer peer) {
    return peer.name().equals(wire.peer())
        && peer.fingerprints().contains(Fingerprint.of(certificate))
        && version.number() >= peer.policy().minWireVersion()
        && Instant.now().isBefore(certificate.getNotAfter().toInstant());
  }

  /** The first call runs the base transfers, so both parties must make it at the same point. */
  public Session session() {
    if (session == null) {
      session = new Session(role, wire, version);
    }
    return session;
  }

  public <T> T computing(Supplier<T> rounds) {
    return wire.connection().onThisThread(rounds);
  }

  public long rounds() {
    return session == null ? 0 : session.link().rounds();
  }

  public <P extends Pool> Stream<P> pools(Class<P> kind) {
    return pools.values().stream().filter(kind::isInstance).map(kind::cast);
  }

  Optional<Pool> pool(UUID id) {
    return Optional.ofNullable(pools.get(id));
  }

  public void keep(Pool pool) {
    pools.put(pool.id(), pool);
  }

  public void forget(Pool pool) {
    pools.remove(pool.id());
  }

  /** Any thread may call this: the next handshake tells the peer what is gone. */
  void forgetOldVersions() {
    pools.values().removeIf(pool -> !pool.isCurrent());
  }

  /** The first stock of the session or of a pool that is short, and that fits the allowance. */
  Optional<Stock> shortStock(Pool pool, long allowanceBytes) {
    return session()
        .stocks()
        .nextShort(allowanceBytes)
        .or(() -> pool.worthRefilling().nextShort(allowanceBytes));
  }

  /** Ends a request. */
  void settle() {
    lastUsedNanos = System.nanoTime();
    wire.cancelWith(Cancellation.NEVER);
    countPools();
  }

  /** If the pools are over their limit, this connection gives up its own. */
  void countPools() {
    forgetOldVersions();
    if (!budget.record(this, heldBytes())) {
      pools.clear();
      budget.record(this, heldBytes());
    }
  }

  private long heldBytes() {
    long general = session == null ? 0 : session.stocks().heldBytes();
    return general + pools.values().stream().mapToLong(pool -> pool.stocks().heldBytes()).sum();
  }

  Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - lastUsedNanos);
  }

  @Override
  public void close() {
    wire.close();
  }
}
