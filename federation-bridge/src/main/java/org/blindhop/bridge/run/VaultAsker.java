package org.blindhop.bridge.run;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.blindhop.bridge.connection.Dialer;
import org.blindhop.bridge.peers.Peers;
import org.blindhop.bridge.peers.PeersFile;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.VaultHeader;
import org.blindhop.bridge.vaultrequests.VaultRequests;
import org.blindhop.bridge.wire.VaultMessage;
import org.blindhop.bridge.wire.Wire;
import org.blindhop.protocols.AbortException;
import org.blindhop.protocols.garbled.ComparisonProxy;
import org.blindhop.protocols.vault.GraphEncryption;
import org.blindhop.protocols.vault.Update;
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

  /** {@code sent} hears of each peer that may hold something from then on. */
  public void create(
      Caller caller,
      OwnedVault vault,
      VaultKeys keys,
      GraphEncryption graph,
      Progress progress,
      Consumer<String> sent) {
    if (!vault.proxy().isEmpty()) {
      VaultMessage.KeepKey keep =
          new VaultMessage.KeepKey(
              UUID.randomUUID(), vault.id(), vault.host(), keys.paillier().encoded());
      requests.send(
          vault.proxy(),
          caller,
          keep,
          (conversation, attempt) -> {
            sent.accept(vault.proxy());
            return attempt.propose(keep, VaultMessage.Agreed.class);
          });
    }
    VaultHeader header =
        new VaultHeader(
            keys.paillier().publicKey().encoded(),
            vault.proxy(),
            vault.undirected(),
            vault.padDegreesTo() > 1);
    VaultMessage.Create create =
        new VaultMessage.Create(UUID.randomUUID(), vault.id(), header, graph.bytes());
    requests.send(
        vault.host(),
        caller,
        create,
        (conversation, attempt) -> {
          attempt.propose(create, VaultMessage.Agreed.class);
          progress.phase("encrypting", graph.bytes());
          graph.run(
              page -> {
                conversation.wire().checkNotRefused();
                conversation.wire().tell(new VaultMessage.Page(page));
                progress.advance(
                    page.entrySet().stream()
                        .mapToLong(entry -> entry.getKey().length() + entry.getValue().length)
                        .sum());
              });
          // Until its pages have ended, the host throws an upload away by itself.
          sent.accept(vault.host());
          conversation.wire().endPages();
          return conversation.wire().expect(VaultMessage.Agreed.class);
        });
  }

  /**
   * {@code edit} returns whether its update is to be written. The host has it on disk when this
   * returns.
   */
  public Update change(Caller caller, OwnedVault vault, VaultKeys keys, Predicate<Update> edit) {
    VaultMessage.Change change = new VaultMessage.Change(UUID.randomUUID(), vault.id());
    return requests.send(
        vault.host(),
        caller,
        change,
        (conversation, attempt) -> {
          Wire wire = conversation.wire();
          attempt.propose(change, VaultMessage.Agreed.class);
          Update update =
              new Update(
                  keys,
                  place -> {
                    wire.tell(new VaultMessage.Read(place));
                    return Optional.ofNullable(
                        wire.expect(VaultMessage.Page.class).entries().get(place));
                  });
          wire.tell(new VaultMessage.Page(edit.test(update) ? update.writes() : Map.of()));
          wire.expect(VaultMessage.Agreed.class);
          return update;
        });
  }

  public Route search(
      Caller caller,
      OwnedVault vault,
      VaultKeys keys,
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
          VaultMessage reply = attempt.propose(search, VaultMessage.class);
          if (reply instanceof VaultMessage.Working start) {
            progress.phase("trying arcs", start.arcs());
            if (vault.proxy().isEmpty()) {
              conversation.computing(
                  () ->
                      ComparisonProxy.serve(
                          conversation.session(), keys.paillier(), progress::advance));
            }
            reply = awaitOutcome(conversation.wire(), progress);
          }
          if (!(reply instanceof VaultMessage.Outcome outcome)
              || !outcome.length().matches("[0-9a-f]{1,1536}")) {
            throw new AbortException("It did not end the search as it should.");
          }
          List<String> path = new ArrayList<>();
          conversation
              .wire()
              .receivePages(
                  page -> page.forEach((place, entry) -> path.add(keys.openName(place, entry))));
          return new Route(
              outcome.hasSource(),
              outcome.hasTarget(),
              path,
              keys.decrypt(new BigInteger(outcome.length(), 16)),
              outcome.fromHistory());
        });
  }

  private static VaultMessage awaitOutcome(Wire wire, Progress progress) {
    long tried = 0;
    VaultMessage reply = wire.expect(VaultMessage.class);
    for (; reply instanceof VaultMessage.Working working; reply = wire.expect(VaultMessage.class)) {
      progress.advance(working.tried() - tried);
      tried = working.tried();
    }
    return reply;
  }

  /** Throws unless the peer answers. */
  public void reach(String peer, Cancellation cancellation) {
    dialer.dial(peers.current().named(peer), cancellation).conversation().close();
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
