package org.blindhop.bridge.run;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blindhop.bridge.identity.Fingerprint;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.SharedIndex;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.wire.IndexFacts;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.Party;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.engine.Stock;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.jspecify.annotations.Nullable;

/**
 * A connection, and what its runs reuse: the base transfers, and the correlations for each index.
 * One thread uses it at a time. After a failure it is closed, and all of that goes with it.
 */
final class Conversation implements AutoCloseable {
  private final Wire wire;
  private final Party role;
  private final X509Certificate certificate;
  private final PoolBudget budget;
  private final Map<UUID, AgreedGraph> graphs = new ConcurrentHashMap<>();
  private @Nullable Session session;
  private volatile long lastUsedNanos = System.nanoTime();

  Conversation(Wire wire, Party role, PoolBudget budget) {
    this.wire = wire;
    this.role = role;
    this.certificate = wire.connection().certificate();
    this.budget = budget;
  }

  /** Enters the budget's books until the connection closes. */
  Conversation registered() {
    budget.open(this);
    wire.connection().onClose(() -> budget.release(this));
    return this;
  }

  Wire wire() {
    return wire;
  }

  Party role() {
    return role;
  }

  X509Certificate certificate() {
    return certificate;
  }

  /** Whether the peers file, as it is now, still has the other end as this peer. */
  boolean isTrustedAs(Peer peer) {
    return peer.name().equals(wire.peer())
        && peer.fingerprints().contains(Fingerprint.of(certificate))
        && Instant.now().isBefore(certificate.getNotAfter().toInstant());
  }

  /** The first call runs the base transfers, so both parties must make it at the same point. */
  Session session() {
    if (session == null) {
      session = new Session(role, wire);
    }
    return session;
  }

  <T> T computing(Supplier<T> rounds) {
    return wire.connection().onThisThread(rounds);
  }

  long rounds() {
    return session == null ? 0 : session.link().rounds();
  }

  Optional<AgreedGraph> graphFor(
      SharedIndex index, DistanceProtocol protocol, boolean reversesArcs) {
    return graphs.values().stream()
        .filter(graph -> graph.serves(index, protocol, reversesArcs))
        .findFirst();
  }

  Optional<AgreedGraph> graph(UUID id) {
    return Optional.ofNullable(graphs.get(id));
  }

  /** Both parties run this at once. It replaces what was held for the same index. */
  AgreedGraph agree(UUID id, SharedIndex index, IndexFacts theirs, Plan plan) {
    graphs.values().removeIf(graph -> graph.serves(index, plan.protocol(), plan.reversesArcs()));
    AgreedGraph graph = new AgreedGraph(id, wire, session(), index, theirs, plan);
    graphs.put(id, graph);
    return graph;
  }

  /** Any thread may call this: the next handshake tells the peer what is gone. */
  void forgetOldVersions() {
    graphs.values().removeIf(graph -> !graph.isCurrent());
  }

  /** The first stock of the session or of a graph that is short, and that fits the allowance. */
  Optional<Stock> shortStock(AgreedGraph graph, long allowanceBytes) {
    return session()
        .stocks()
        .nextShort(allowanceBytes)
        .or(() -> graph.stocks().nextShort(allowanceBytes));
  }

  /** Ends a request. */
  void settle() {
    lastUsedNanos = System.nanoTime();
    wire.cancelWith(Cancellation.NEVER);
    countPools();
  }

  /** If the pools are over their limit, this connection gives up its graphs. */
  void countPools() {
    forgetOldVersions();
    if (!budget.record(this, heldBytes())) {
      graphs.clear();
      budget.record(this, heldBytes());
    }
  }

  private long heldBytes() {
    long general = session == null ? 0 : session.stocks().heldBytes();
    return general + graphs.values().stream().mapToLong(graph -> graph.stocks().heldBytes()).sum();
  }

  Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - lastUsedNanos);
  }

  @Override
  public void close() {
    wire.close();
  }
}
