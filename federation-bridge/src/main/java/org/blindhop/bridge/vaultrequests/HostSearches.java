package org.blindhop.bridge.vaultrequests;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Declined;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.HostedVault;
import org.blindhop.bridge.vault.VaultHeader;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.engine.Session;
import org.blindhop.protocols.garbled.BatchComparer;
import org.blindhop.protocols.garbled.Comparer;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.EncryptedPath;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.HostSearch;
import org.blindhop.protocols.vault.SharedSearch;
import org.blindhop.protocols.vault.VaultFormat;

/** The searches that we run as a host, each with the vault's proxy. */
record HostSearches(PeersFile peers, VaultRequests requests) {
  private static final Duration REPORT_EVERY = Duration.ofMillis(250);

  /** Throws unless the proxy would take part in a search. */
  void tryProxy(Wire owner, VaultMessage.Request cause, VaultHeader header) {
    withProxy(
        owner,
        cause,
        header,
        session -> {
          if (header.vaultFormat() == VaultFormat.LISTS) {
            new BatchComparer(session).finish();
          } else {
            new Comparer(
                    session,
                    PaillierPublicKey.decode(header.publicKey()),
                    Comparer.Proxy.THIRD_PARTY)
                .finish();
          }
          return true;
        });
  }

  /** In format 1. The answer joins the history. */
  EncryptedPath inCells(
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
    entries.history().add(request.source().name(), request.target(), path.walk());
    return path;
  }

  /** In format 2, where the owner knows the number of arcs itself. */
  List<byte[]> inLists(
      Wire owner,
      VaultMessage.Request cause,
      VaultMessage.Find find,
      VaultHeader header,
      Entries entries) {
    return withProxy(
        owner,
        cause,
        header,
        session ->
            SharedSearch.run(
                session,
                entries,
                header.undirected(),
                find.source(),
                find.target(),
                reportingTo(owner, 0)));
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
    VaultMessage.Request request =
        header.vaultFormat() == VaultFormat.LISTS
            ? new VaultMessage.CompareShares(cause.queryId(), cause.vault(), header.padKeyId())
            : new VaultMessage.Compare(cause.queryId(), cause.vault());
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
      throw new Declined(
          "It needs the proxy, which blindhop.vault.setProxy can replace, and reports: "
              + e.getMessage());
    }
  }
}
