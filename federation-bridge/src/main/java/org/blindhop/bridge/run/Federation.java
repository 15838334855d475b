package org.blindhop.bridge.run;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.blindhop.bridge.audit.AuditEvent;
import org.blindhop.bridge.audit.AuditLine;
import org.blindhop.bridge.audit.AuditLog;
import org.blindhop.bridge.audit.AuditTrail;
import org.blindhop.bridge.connection.ConnectionContext;
import org.blindhop.bridge.connection.Dialer;
import org.blindhop.bridge.connection.Handshake;
import org.blindhop.bridge.connection.IdleConversations;
import org.blindhop.bridge.connection.IncomingConnections;
import org.blindhop.bridge.connection.OutgoingRequests;
import org.blindhop.bridge.connection.PoolBudget;
import org.blindhop.bridge.connection.RefillAnswerer;
import org.blindhop.bridge.connection.RunGate;
import org.blindhop.bridge.distance.CutComparison;
import org.blindhop.bridge.distance.DistanceAnswerer;
import org.blindhop.bridge.distance.DistanceAsker;
import org.blindhop.bridge.distance.Folds;
import org.blindhop.bridge.distance.Preparations;
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.vaultrequests.VaultAnswerer;
import org.blindhop.bridge.vaultrequests.VaultRequests;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Both;

/** Puts the asking and the answering side together, with the threads that they need. */
public final class Federation implements AutoCloseable {
  private static final long TEND_EVERY_MILLIS = 100;

  private final Transport transport;
  private final AuditTrail trail;
  private final Asker asker;
  private final Folds folds;
  private final VaultAsker vaultAsker;
  private final IncomingConnections incoming;
  private final JmxCounters counters;
  private final ScheduledExecutorService keeper =
      Executors.newSingleThreadScheduledExecutor(Threads.named("pools"));

  /** The quota starts from what the audit log says of the last hour. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its executor.
  public Federation(
      Message.Hello hello,
      Identity identity,
      Limits limits,
      PeersFile peers,
      AuditLog audit,
      IndexSource indexes,
      VaultFolder vaults,
      OperatorLog log)
      throws IOException {
    Quota quota = restoredQuota(audit);
    PoolBudget budget = new PoolBudget(limits.poolBytes());
    ConnectionContext context =
        new ConnectionContext(new Handshake(hello), peers, budget, limits.peerTimeout());
    trail = new AuditTrail(audit, log);
    // An answerer waits half the time, so that the asker hears why before it gives up.
    Both<RunGate> gates =
        new Both<>(limits.peerTimeout(), limits.peerTimeout().dividedBy(2))
            .map(wait -> new RunGate(limits.concurrentRuns(), limits.queuedRuns(), wait));
    IdleConversations idle = new IdleConversations(budget, trail);
    transport = new Transport(identity);
    Dialer dialer = new Dialer(context, identity, transport);
    OutgoingRequests requests =
        new OutgoingRequests(peers, dialer, idle, gates.asker(), limits.catchUpTimeout());
    VaultRequests vaultRequests = new VaultRequests(requests, trail);
    Preparations preparations = new Preparations(trail, requests, limits.poolBytes() > 0);
    folds = new Folds(trail, requests);
    asker =
        new Asker(
            peers,
            dialer,
            new DistanceAsker(trail, requests, folds),
            new CutComparison(trail, requests),
            preparations);
    vaultAsker = new VaultAsker(peers, dialer, vaultRequests);
    RequestRouter router =
        new RequestRouter(
            trail,
            quota,
            gates.answerer(),
            new DistanceAnswerer(indexes, quota, gates.answerer(), identity, preparations),
            new VaultAnswerer(peers, vaults, vaultRequests, quota),
            new RefillAnswerer(budget, gates.answerer(), trail));
    incoming = new IncomingConnections(context, router, log);
    counters = new JmxCounters(trail, incoming, budget, gates);
    keeper.scheduleWithFixedDelay(
        () -> {
          budget.forgetOldVersions();
          incoming.closeAbandoned();
          trail.writeFolded(Instant.now());
          preparations.tend();
          idle.tend();
        },
        TEND_EVERY_MILLIS,
        TEND_EVERY_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private static Quota restoredQuota(AuditLog audit) throws IOException {
    List<AuditLine> charged =
        audit.requests(
            line -> line.event().direction().equals(AuditEvent.IN) && line.event().pairs() > 0,
            Instant.now().minus(Quota.WINDOW),
            Long.MAX_VALUE);
    Collections.reverse(charged);
    Quota quota = new Quota();
    charged.forEach(line -> quota.charge(line.event().peer(), line.event().pairs(), line.time()));
    return quota;
  }

  /** Returns the bound address. */
  public InetSocketAddress listen(InetSocketAddress address) throws IOException {
    return transport.listen(address, incoming::pins, incoming::accept, incoming::rejected);
  }

  public Asker asker() {
    return asker;
  }

  public VaultAsker vaultAsker() {
    return vaultAsker;
  }

  public FederationMXBean counters() {
    return counters;
  }

  @Override
  public void close() {
    transport.close();
    Threads.stop(keeper);
    folds.close();
    incoming.close();
    trail.writeFolded(Instant.MAX);
  }
}
