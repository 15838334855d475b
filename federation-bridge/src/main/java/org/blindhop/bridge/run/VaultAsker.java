package org.blindhop.bridge.run;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.blindhop.bridge.connection.Conversation;
import org.blindhop.bridge.connection.Dialer;
import org.blindhop.bridge.peers.Peers;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.VaultHeader;
import org.blindhop.bridge.vaultrequests.HostVisit;
import org.blindhop.bridge.vaultrequests.VaultRequests;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.garbled.ComparisonProxy;
import org.blindhop.protocols.vault.EncryptedGraph;
import org.blindhop.protocols.vault.Entries;
import org.blindhop.protocols.vault.Pages;
import org.blindhop.protocols.vault.Places;
import org.blindhop.protocols.vault.VaultFormat;
import org.blindhop.protocols.vault.VaultKeys;

/** An owner's requests to the host and the proxy of a vault. Each runs on its caller's thread. */
public final class VaultAsker {
  /** A search's answer. With no path it has no keys, and its length means nothing. */
  public record Route(
      boolean hasSource, boolean hasTarget, List<String> keys, long length, boolean fromHistory) {
    @Override
    public String toString() {
      return "a route";
    }
  }

  private final PeersFile peers;
  private final Dialer dialer;
  private final VaultRequests requests;

  VaultAsker(PeersFile peers, Dialer dialer, VaultRequests requests) {
    this.dialer = dialer;
    this.peers = peers;
    this.requests = requests;
  }

  /** Throws unless we know both peers, and they are two. */
  public void checkParties(String host, Optional<String> proxy) {
    Peers known = peers.current();
    if (proxy.map(known::named).equals(Optional.of(known.named(host)))) {
      throw new IllegalArgumentException(
          "The host and the proxy must be two peers, since together they could read the weights. Name another proxy, or leave it out to play that part here.");
    }
  }

  /** Gives a proxy the key for the version that has this state. */
  public void giveKey(
      Caller caller,
      OwnedVault vault,
      VaultKeys keys,
      Entries state,
      String proxy,
      Runnable sending) {
    VaultMessage.Request keep =
        keys.format() == VaultFormat.LISTS
            ? new VaultMessage.KeepPadKey(
                UUID.randomUUID(), vault.id(), vault.host(), keys.padKey(state).encoded())
            : new VaultMessage.KeepKey(
                UUID.randomUUID(), vault.id(), vault.host(), keys.paillier().encoded());
    requests.send(
        proxy,
        caller,
        keep,
        (conversation, attempt) -> {
          sending.run();
          return attempt.propose(keep, VaultMessage.Agreed.class);
        });
  }

  /**
   * A whole vault for its host.
   *
   * @param proxy empty if we play that part
   * @param replaced the state of the version whose place it takes, unless it is new
   */
  public record Shipment(
      VaultKeys keys, EncryptedGraph graph, String proxy, Optional<Entries> replaced) {}

  /** Until {@code ending} has run, the host throws the upload away by itself. */
  public void upload(
      Caller caller, OwnedVault vault, Shipment shipment, Progress progress, Runnable ending) {
    VaultMessage.Request request = announce(vault, shipment);
    requests.send(
        vault.host(),
        caller,
        request,
        (conversation, attempt) -> {
          Wire wire = conversation.wire();
          attempt.propose(request, VaultMessage.Agreed.class);
          progress.phase("encrypting", shipment.graph().bytes());
          shipment
              .graph()
              .run(
                  page -> {
                    wire.checkNotRefused();
                    wire.tell(new VaultMessage.Page(page));
                    progress.advance(Pages.bytes(page));
                  });
          ending.run();
          wire.endPages();
          return wire.expect(VaultMessage.Agreed.class);
        });
  }

  private static VaultMessage.Request announce(OwnedVault vault, Shipment shipment) {
    VaultKeys keys = shipment.keys();
    boolean lists = keys.format() == VaultFormat.LISTS;
    VaultHeader header =
        new VaultHeader(
            lists ? "" : keys.paillier().publicKey().encoded(),
            shipment.proxy(),
            vault.undirected(),
            vault.padDegreesTo() > 1,
            lists ? keys.padKey(shipment.graph().state()).id() : "");
    long bytes = shipment.graph().bytes();
    return shipment
        .replaced()
        .<VaultMessage.Request>map(
            old ->
                new VaultMessage.Replace(
                    UUID.randomUUID(),
                    vault.id(),
                    header,
                    bytes,
                    Map.of(Places.STATE, old.get(Places.STATE))))
        .orElseGet(() -> new VaultMessage.Create(UUID.randomUUID(), vault.id(), header, bytes));
  }

  /** What the work writes is on the host's disk when this returns. */
  public <T> T change(Caller caller, OwnedVault vault, Function<HostVisit, T> work) {
    return visit(caller, vault, new VaultMessage.Change(UUID.randomUUID(), vault.id()), work);
  }

  /** A query in format 2. */
  public <T> T browse(Caller caller, OwnedVault vault, Function<HostVisit, T> work) {
    return visit(caller, vault, new VaultMessage.Browse(UUID.randomUUID(), vault.id()), work);
  }

  private <T> T visit(
      Caller caller, OwnedVault vault, VaultMessage.Request request, Function<HostVisit, T> work) {
    return requests
        .send(
            vault.host(),
            caller,
            request,
            (conversation, attempt) ->
                HostVisit.run(
                    conversation.wire(), attempt.propose(request, VaultMessage.class), work))
        .get();
  }

  /** All entries of one version. */
  public Map<String, byte[]> export(Caller caller, OwnedVault vault) {
    VaultMessage.Export export = new VaultMessage.Export(UUID.randomUUID(), vault.id());
    return requests.send(
        vault.host(),
        caller,
        export,
        (conversation, attempt) -> {
          attempt.propose(export, VaultMessage.Agreed.class);
          Map<String, byte[]> all = new HashMap<>();
          conversation.wire().collectPages(all::putAll);
          return all;
        });
  }

  /**
   * A query in format 1.
   *
   * @param proxyIn judges the state of the host's copy, and names its proxy
   */
  public Route search(
      Caller caller,
      OwnedVault vault,
      VaultKeys keys,
      Function<Entries, String> proxyIn,
      String source,
      String target,
      Progress progress) {
    VaultMessage.Search search =
        new VaultMessage.Search(
            UUID.randomUUID(), vault.id(), keys.node(source), keys.node(target).name());
    return requests.send(
        vault.host(),
        caller,
        search,
        (conversation, attempt) -> {
          Wire wire = conversation.wire();
          if (conversation.version() == WireVersion.V2) {
            // Such a host shows the state only in a request of its own.
            wire.tell(new VaultMessage.Change(UUID.randomUUID(), vault.id()));
            String proxy =
                HostVisit.run(wire, wire.expect(VaultMessage.Agreed.class), proxyIn::apply).get();
            return follow(
                conversation, attempt.propose(search, VaultMessage.class), keys, proxy, progress);
          }
          String proxy =
              proxyIn.apply(Entries.of(attempt.propose(search, VaultMessage.Page.class).entries()));
          return follow(conversation, wire.expect(VaultMessage.class), keys, proxy, progress);
        });
  }

  private static Route follow(
      Conversation conversation,
      VaultMessage firstReply,
      VaultKeys keys,
      String proxy,
      Progress progress) {
    VaultMessage reply = firstReply;
    if (reply instanceof VaultMessage.Working start) {
      progress.phase("trying arcs", start.arcs());
      if (proxy.isEmpty()) {
        conversation.computing(
            () ->
                ComparisonProxy.serve(conversation.session(), keys.paillier(), progress::advance));
      }
      reply = HostVisit.awaitEnd(conversation.wire(), VaultMessage.Outcome.class, progress);
    }
    if (!(reply instanceof VaultMessage.Outcome outcome)
        || !outcome.length().matches("[0-9a-f]{1,1536}")) {
      throw new AbortException("It did not end the search as it should.");
    }
    List<String> path = new ArrayList<>();
    conversation
        .wire()
        .collectPages(
            page -> page.forEach((place, entry) -> path.add(keys.openName(place, entry))));
    return new Route(
        outcome.hasSource(),
        outcome.hasTarget(),
        path,
        keys.decrypt(new BigInteger(outcome.length(), 16)),
        outcome.fromHistory());
  }

  /** Throws unless the peer answers. Returns what we speak with it. */
  public WireVersion reach(String peer, Cancellation cancellation) {
    try (Conversation conversation =
        dialer.dial(peers.current().named(peer), cancellation).conversation()) {
      return conversation.version();
    }
  }

  /** Has one peer delete whatever it holds of a vault. */
  public void drop(Caller caller, OwnedVault vault, String peer) {
    VaultMessage.Drop drop = new VaultMessage.Drop(UUID.randomUUID(), vault.id());
    requests.send(
        peer,
        caller,
        drop,
        (conversation, attempt) -> attempt.propose(drop, VaultMessage.Agreed.class));
  }
}
