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
import org.blindhop.bridge.identity.Identity;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.IndexSource;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.Threads;
import org.blindhop.bridge.transport.Transport;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.wire.Message;
import org.blindhop.protocols.Both;

/** Puts the asking and the answering side together, with the threads that they need. */
public final class Federation implements AutoCloseable {
  private static final long TEND_EVERY_MILLIS = 100;

  private final Transport transport;
  private final Asker asker;
  private final VaultAsker vaultAsker;
  private final Reception reception;
  private final Counters counters;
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
    Station station =
        new Station(hello, identity, limits, peers, new Ledger(audit, log), budget, log);
    Both<RunGate> gates = Both.each(role -> new RunGate(limits));
    IdleConversations idle = new IdleConversations(budget);
    transport = new Transport(identity);
    Dialer dialer = new Dialer(station, transport);
    Requests requests = new Requests(station, dialer, idle, gates.asker());
    asker = new Asker(station, dialer, requests);
    vaultAsker = new VaultAsker(station, dialer, requests);
    reception =
        new Reception(
            station,
            new Answerer(
                station,
                indexes,
                quota,
                gates.answerer(),
                new VaultAnswerer(station, vaults, requests, quota)));
    counters = new Counters(station, gates);
    keeper.scheduleWithFixedDelay(
        () -> {
          budget.conversations().forEach(Conversation::forgetOldVersions);
          reception.closeAbandoned();
          idle.tend();
        },
        TEND_EVERY_MILLIS,
        TEND_EVERY_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private static Quota restoredQuota(AuditLog audit) throws IOException {
    List<AuditLine> charged =
        audit.newestFirst(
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
    return transport.listen(address, reception::pins, reception::accept, reception::rejected);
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
    reception.close();
  }
}
