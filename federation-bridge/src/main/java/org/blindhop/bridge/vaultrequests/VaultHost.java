package org.blindhop.bridge.vaultrequests;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.blindhop.bridge.audit.AuditEntry;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.peers.Quota;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.HostedVault;
import org.blindhop.bridge.vault.Hosting;
import org.blindhop.bridge.vault.VaultFolder;
import org.blindhop.bridge.vault.VaultHeader;
import org.blindhop.bridge.wire.Message;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.garbled.Comparer;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.EncryptedPath;
import org.blindhop.protocols.vault.HostSearch;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.Token;

/** Our part as the host of peers' vaults. */
final class VaultHost {
  private static final Duration REPORT_EVERY = Duration.ofMillis(250);
  private static final int NAMES_PER_PAGE = 512;

  private final PeersFile peers;
  private final VaultFolder folder;
  private final VaultRequests requests;
  private final Quota quota;

  VaultHost(PeersFile peers, VaultFolder folder, VaultRequests requests, Quota quota) {
    this.peers = peers;
    this.folder = folder;
    this.requests = requests;
    this.quota = quota;
  }

  void create(Wire wire, Peer owner, VaultMessage.Create request, AuditEntry entry) {
    if (folder.proxied().find(request.vault()).isPresent()) {
      throw new Declined("It is this vault's proxy, so it cannot be its host too.");
    }
    try (Hosting.Upload upload =
        folder
            .hostedFor(owner)
            .upload(request.vault(), request.header(), request.bytes(), owner.policy())) {
      if (!request.header().proxy().isEmpty()) {
        // A vault that could never be searched is better refused before its upload.
        withProxy(
            wire,
            request,
            request.header(),
            session -> {
              new Comparer(
                      session,
                      PaillierPublicKey.decode(request.header().publicKey()),
                      Comparer.Proxy.THIRD_PARTY)
                  .finish();
              return true;
            });
      }
      wire.tell(new VaultMessage.Agreed());
      wire.receivePages(upload::add);
      upload.finish();
    }
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
  }

  void change(Wire wire, Peer owner, VaultMessage.Change request, AuditEntry entry) {
    Hosting hosting = folder.hostedFor(owner);
    HostedVault vault = hosting.get(request.vault());
    try (HostedVault.Snapshot basis = vault.snapshot()) {
      wire.tell(new VaultMessage.Agreed());
      Message next = wire.expect(Message.class);
      for (; next instanceof VaultMessage.Read read; next = wire.expect(Message.class)) {
        wire.tell(
            new VaultMessage.Page(
                basis
                    .find(read.place())
                    .map(found -> Map.of(read.place(), found))
                    .orElse(Map.of())));
      }
      if (!(next instanceof VaultMessage.Page writes)) {
        throw new AbortException("The peer sent a message out of turn.");
      }
      if (!writes.entries().isEmpty()) {
        hosting.write(vault, basis, writes.entries(), owner.policy());
      }
    }
    entry.answered();
    wire.tell(new VaultMessage.Agreed());
    vault.compactIfDue();
  }

  void search(
      Conversation conversation, Peer owner, VaultMessage.Search request, AuditEntry entry) {
    HostedVault vault = folder.hostedFor(owner).get(request.vault());
    Declined.refuseIf(quota.tryCharge(owner, 1, Instant.now()));
    entry.charged(1);
    entry.starts();
    entry.syncStart();
    try (HostedVault.Snapshot entries = vault.snapshot()) {
      Token source = request.source().name();
      boolean hasSource = entries.find(Places.head(source)).isPresent();
      boolean hasTarget = entries.find(Places.head(request.target())).isPresent();
      Optional<EncryptedPath> known =
          hasSource && hasTarget
              ? entries.history().find(source, request.target())
              : Optional.of(EncryptedPath.NONE);
      EncryptedPath path = known.orElseGet(() -> searchAnew(conversation, request, vault, entries));
      List<Map.Entry<String, byte[]>> names =
          path.nodes().stream()
              .map(Places::name)
              .map(place -> Map.entry(place, entries.get(place)))
              .toList();
      entry.answered();
      conversation
          .wire()
          .tell(
              new VaultMessage.Outcome(
                  hasSource, hasTarget, known.isPresent(), path.length(vault.key()).toString(16)));
      sendInOrder(conversation.wire(), names);
    }
  }

  private EncryptedPath searchAnew(
      Conversation conversation,
      VaultMessage.Search request,
      HostedVault vault,
      HostedVault.Snapshot entries) {
    Wire wire = conversation.wire();
    wire.tell(new VaultMessage.Working(0, vault.cells()));
    Comparer.Proxy proxy =
        vault.header().proxy().isEmpty() ? Comparer.Proxy.OWNER : Comparer.Proxy.THIRD_PARTY;
    BiFunction<Session, IntConsumer, EncryptedPath> search =
        (session, progress) ->
            new HostSearch(
                    entries, vault.key(), new Comparer(session, vault.key(), proxy), progress)
                .run(request.source(), request.target(), vault.header().padded());
    EncryptedPath path =
        proxy == Comparer.Proxy.OWNER
            ? conversation.computing(() -> search.apply(conversation.session(), arcs -> {}))
            : withProxy(
                wire,
                request,
                vault.header(),
                session -> search.apply(session, reportingTo(wire, vault.cells())));
    entries.history().add(request.source().name(), request.target(), path);
    return path;
  }

  /** It also keeps the owner from taking a long search for silence. */
  private static IntConsumer reportingTo(Wire owner, long cells) {
    AtomicLong tried = new AtomicLong();
    AtomicLong lastNanos = new AtomicLong(System.nanoTime());
    return arcs -> {
      tried.addAndGet(arcs);
      if (System.nanoTime() - lastNanos.get() > REPORT_EVERY.toNanos()) {
        lastNanos.set(System.nanoTime());
        owner.tell(new VaultMessage.Working(tried.get(), cells));
      }
    };
  }

  private <T> T withProxy(
      Wire owner, VaultMessage.Request cause, VaultHeader header, Function<Session, T> work) {
    // The usual error for an unknown peer lists the known ones, and this one goes to the owner.
    if (peers.current().find(header.proxy()).isEmpty()) {
      throw new Declined(
          "It needs the proxy "
              + Text.quote(header.proxy())
              + " in its "
              + PeersFile.NAME
              + ", under that name.");
    }
    VaultMessage.Compare request = new VaultMessage.Compare(cause.queryId(), cause.vault());
    try {
      return requests.send(
          header.proxy(),
          new Caller("", "", cause.vault().toString(), owner.whileOpen()),
          request,
          (conversation, attempt) -> {
            attempt.propose(request, VaultMessage.Agreed.class);
            T result = conversation.computing(() -> work.apply(conversation.session()));
            conversation.wire().expect(VaultMessage.Agreed.class);
            return result;
          });
    } catch (PeerException e) {
      throw new Declined("It needs the proxy, and reports: " + e.getMessage());
    }
  }

  private static void sendInOrder(Wire wire, List<Map.Entry<String, byte[]>> entries) {
    for (int from = 0; from < entries.size(); from += NAMES_PER_PAGE) {
      Map<String, byte[]> page = new LinkedHashMap<>();
      entries
          .subList(from, Math.min(entries.size(), from + NAMES_PER_PAGE))
          .forEach(entry -> page.put(entry.getKey(), entry.getValue()));
      wire.tell(new VaultMessage.Page(page));
    }
    wire.endPages();
  }
}
