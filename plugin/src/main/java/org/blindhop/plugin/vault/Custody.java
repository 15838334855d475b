package org.blindhop.plugin.vault;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.peers.Peer;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.plugin.data.Orientation;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.vault.EncryptedGraph;
import org.blindhop.protocols.vault.Revision;
import org.blindhop.protocols.vault.Update;
import org.blindhop.protocols.vault.VaultCopy;
import org.blindhop.protocols.vault.VaultKeys;
import org.jspecify.annotations.Nullable;

/** What keeps a vault in its owner's hands: getting the graph back, and doing without a party. */
public final class Custody {
  /** A relationship as it was stored or added; with no target, a node that has none. */
  public record Link(String source, @Nullable String target, @Nullable Double weight) {}

  private final OwnedVault vault;
  private final VaultKeys keys;
  private final Supplier<VaultAsker> asker;
  private final UpdateCount count;
  private final Turns turns;

  Custody(
      OwnedVault vault,
      VaultKeys keys,
      Supplier<VaultAsker> asker,
      UpdateCount count,
      Turns turns) {
    this.vault = vault;
    this.keys = keys;
    this.asker = asker;
    this.count = count;
    this.turns = turns;
  }

  public Stream<Link> export(Caller caller, boolean isolatedNodes, Progress progress) {
    long seen = count.seen();
    VaultCopy copy = download(caller, progress);
    count.check(seen, copy.entries());
    progress.phase("decrypting", copy.arcCount());
    VaultCopy.Graph graph = copy.decrypt(progress::advance);
    Arcs arcs =
        vault.orientation().equals(Orientation.REVERSE.name())
            ? graph.arcs().reversed()
            : graph.arcs();
    Stream<Link> relationships =
        IntStream.range(0, arcs.count())
            .filter(arc -> !vault.undirected() || arcs.source(arc) < arcs.target(arc))
            .mapToObj(
                arc ->
                    new Link(
                        graph.keys().get(arcs.source(arc)),
                        graph.keys().get(arcs.target(arc)),
                        FixedPoint.value(arcs.weight(arc), OpenVault.DECIMALS)));
    return isolatedNodes ? Stream.concat(relationships, isolatedIn(graph)) : relationships;
  }

  private static Stream<Link> isolatedIn(VaultCopy.Graph graph) {
    BitSet linked = new BitSet();
    for (int arc = 0; arc < graph.arcs().count(); arc++) {
      linked.set(graph.arcs().source(arc));
      linked.set(graph.arcs().target(arc));
    }
    return IntStream.range(0, graph.keys().size())
        .filter(node -> !linked.get(node))
        .mapToObj(node -> new Link(graph.keys().get(node), null, null));
  }

  private VaultCopy download(Caller caller, Progress progress) {
    progress.phase("downloading", 1);
    return new VaultCopy(keys, asker.get().export(caller, vault));
  }

  /**
   * Makes the host's copy the newest, so that the copy which it replaced would now be the older
   * one.
   */
  public void accept(Caller caller) {
    turns.take(
        caller.cancellation(),
        () -> {
          Revision accepted =
              asker
                  .get()
                  .change(
                      caller,
                      vault,
                      host -> {
                        Update update = new Update(keys, host);
                        update.supersede(count.seen());
                        host.write(update.writes());
                        return update.revision();
                      });
          count.note(accepted);
          return accepted;
        });
  }

  /**
   * Naming the present proxy sends it its key again. Returns what is left to be done, if anything.
   */
  public Optional<String> setProxy(Caller caller, Optional<String> named, Progress progress) {
    asker.get().checkParties(vault.host(), named);
    String proxy = named.orElse("");
    return turns.take(
        caller.cancellation(),
        () -> {
          long seen = count.seen();
          VaultCopy copy = download(caller, progress);
          String old = count.check(seen, copy.entries());
          if (Peer.sameName(old, proxy)) {
            named.ifPresent(
                same -> asker.get().giveKey(caller, vault, keys, copy.entries(), same, () -> {}));
            return Optional.empty();
          }
          replace(caller, copy, proxy, progress);
          return dismiss(caller, old);
        });
  }

  /**
   * The old proxy serves until the host has the whole new version, and the new one from then on.
   */
  private void replace(Caller caller, VaultCopy copy, String proxy, Progress progress) {
    EncryptedGraph next = copy.withProxy(proxy);
    AtomicBoolean hasUselessKey = new AtomicBoolean();
    try {
      if (!proxy.isEmpty()) {
        asker
            .get()
            .giveKey(caller, vault, keys, next.state(), proxy, () -> hasUselessKey.set(true));
      }
      asker
          .get()
          .upload(
              caller,
              vault,
              new VaultAsker.Shipment(keys, next, proxy, Optional.of(copy.entries())),
              progress,
              () -> hasUselessKey.set(false));
    } finally {
      if (hasUselessKey.get()) {
        dismiss(Vaults.uncancellable(caller), proxy);
      }
    }
    count.note(Revision.of(keys, next.state()));
  }

  private Optional<String> dismiss(Caller caller, String proxy) {
    try {
      if (!proxy.isEmpty()) {
        asker.get().drop(caller, vault, proxy);
      }
      return Optional.empty();
    } catch (PeerException | IllegalArgumentException absent) {
      return Optional.of(
          "The old proxy %s could not be told to delete its key. Its operator may delete the file %s.json."
              .formatted(Text.quote(proxy), vault.id()));
    }
  }
}
