package org.blindhop.plugin.vault;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.OperatorLog;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.Hosting;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.bridge.vault.SeenVault;
import org.blindhop.plugin.catalog.Tasks;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.paillier.PaillierPublicKey;
import org.blindhop.protocols.vault.VaultException;

/**
 * The vaults that this server owns. They belong to no database, since they must outlive the one
 * that they came from.
 */
public final class Vaults {

  private final KeyFiles<OwnedVault> files;
  private final KeyFiles<SeenVault> seen;
  private final KeyRing ring;
  private final Supplier<VaultAsker> asker;
  private final OperatorLog log;
  private final Set<String> namesInWork = ConcurrentHashMap.newKeySet();

  /** Kept between calls for their tables and their locks. */
  private final Map<OwnedVault, OpenVault> open = new ConcurrentHashMap<>();

  /** A new vault, with the graph that it holds and the storage that it takes. */
  public record Created(OwnedVault vault, BankGraph graph, long bytes) {}

  public Vaults(KeyFiles<OwnedVault> files, Supplier<VaultAsker> asker, OperatorLog log) {
    this.files = files;
    this.seen = SeenVault.beside(files);
    this.ring = new KeyRing(files);
    this.log = log;
    this.asker = asker;
  }

  /** The keys are saved first, so that no peer ever holds what we could not name and drop. */
  public Created create(
      Caller caller, VaultOptions options, Supplier<BankGraph> source, Tasks tasks) {
    asker.get().checkParties(options.host(), options.proxy());
    return exclusively(
        caller,
        () -> {
          ring.find(caller.index()).ifPresent(old -> makeWayFor(caller, old));
          VaultOptions agreed = forThesePeers(caller, options);
          BankGraph graph = source.get();
          return tasks.run(
              caller.index(),
              "create vault",
              caller.cancellation(),
              progress -> upload(caller, agreed, graph, progress));
        });
  }

  /** The keys of an unfinished vault are kept, since its host may only have mislaid the file. */
  private void makeWayFor(Caller caller, OwnedVault old) {
    if (old.complete() || completed(caller, old).isPresent()) {
      throw new IllegalArgumentException(
          "The vault "
              + Text.quote(old.name())
              + " already exists. Use it, or choose another name.");
    }
    if (!old.proxy().isEmpty()) {
      // A proxy can always be sent its key again.
      told(() -> asker.get().drop(caller, old, old.proxy()), true);
    }
    files.setAside(old.id());
    forget(old);
  }

  /** A peer on wire version 2 knows only format 1. */
  private VaultOptions forThesePeers(Caller caller, VaultOptions options) {
    boolean tooOld =
        options.paillierBits().isEmpty()
            && Stream.concat(Stream.of(options.host()), options.proxy().stream())
                .anyMatch(peer -> asker.get().reach(peer, caller.cancellation()) == WireVersion.V2);
    return tooOld
        ? new VaultOptions(
            options.host(),
            options.proxy(),
            Optional.of(PaillierPublicKey.SIZES.get(0)),
            options.padDegreesTo())
        : options;
  }

  private Created upload(Caller caller, VaultOptions options, BankGraph graph, Progress progress) {
    progress.phase("making keys", 1);
    NewVault fresh = NewVault.of(caller.index(), options, graph);
    OwnedVault vault = fresh.vault();
    Set<String> holders = new LinkedHashSet<>();
    files.save(vault.id(), vault);
    try {
      fresh.send(asker.get(), caller, progress, holders::add);
      seen.save(vault.id(), new SeenVault(0, vault.proxy()));
      files.save(vault.id(), vault.completed());
    } catch (RuntimeException e) {
      try {
        remove(uncancellable(caller), vault, List.copyOf(holders), false);
      } catch (RuntimeException unreachable) {
        // The vault stays listed as incomplete, until its host is asked about it.
      }
      throw e;
    }

    return new Created(vault.completed(), graph, fresh.entries().bytes());
  }

  /** For clearing up after a call that may have been cancelled. */
  static Caller uncancellable(Caller caller) {
    return new Caller(caller.user(), caller.database(), caller.index(), Cancellation.NEVER);
  }

  public OpenVault open(Caller caller) {
    OwnedVault vault = get(caller.index());
    if (vault.complete()) {
      return opened(vault);
    }
    return exclusively(caller, () -> completed(caller, vault))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The vault %s was not finished when its key file was written, and its host %s does not have it. Create it again; that deletes nothing."
                        .formatted(Text.quote(vault.name()), Text.quote(vault.host()))));
  }

  private OpenVault opened(OwnedVault vault) {
    return open.computeIfAbsent(vault, unused -> new OpenVault(vault, asker, seen, log));
  }

  /** A key file that says "incomplete" may be an early copy. Only the host can tell. */
  private Optional<OpenVault> completed(Caller caller, OwnedVault unfinished) {
    OpenVault vault = opened(unfinished.completed());
    try {
      vault.askHost(caller);
    } catch (PeerException e) {
      if (String.valueOf(e.getMessage()).contains(Hosting.NO_SUCH_VAULT)) {
        return Optional.empty();
      }
      throw e;
    }
    files.save(unfinished.id(), unfinished.completed());
    return Optional.of(vault);
  }

  /**
   * With {@code force} the keys go even if a peer cannot be told to delete its part. Returns
   * whether there was such a vault.
   */
  public boolean drop(Caller caller, boolean force) {
    return exclusively(
        caller,
        () -> {
          Optional<OwnedVault> found = ring.find(caller.index());
          found.ifPresent(vault -> remove(caller, vault, partiesOf(caller, vault), force));
          return found.isPresent();
        });
  }

  /** All must answer before any deletes, so that an absent one leaves the vault as it was. */
  private void remove(Caller caller, OwnedVault vault, List<String> holders, boolean force) {
    for (String peer : force || holders.size() < 2 ? List.<String>of() : holders) {
      told(() -> asker.get().reach(peer, caller.cancellation()), false);
    }
    holders.forEach(peer -> told(() -> asker.get().drop(caller, vault, peer), force));
    files.delete(vault.id());
    forget(vault);
  }

  private void forget(OwnedVault vault) {
    seen.delete(vault.id());
    open.remove(vault.completed());
  }

  private static void told(Runnable request, boolean force) {
    try {
      request.run();
    } catch (PeerException e) {
      if (!force) {
        throw new PeerException(
            e.kind(),
            e.getMessage() + " If it is gone for good, {force: true} drops the vault without it.");
      }
    }
  }

  /** A key file that was restored alone may name a proxy that has since been replaced. */
  private List<String> partiesOf(Caller caller, OwnedVault vault) {
    if (seen.find(vault.id()).isEmpty()) {
      try {
        opened(vault.completed()).askHost(caller);
      } catch (PeerException | VaultException e) {
        // The key file's word must do. If the host is absent, the drop itself says so.
      }
    }
    return Stream.of(vault.host(), proxyOf(vault)).filter(peer -> !peer.isEmpty()).toList();
  }

  /** As last seen; empty if we play that part. */
  public String proxyOf(OwnedVault vault) {
    return seen.find(vault.id()).map(SeenVault::proxy).orElse(vault.proxy());
  }

  public Optional<OwnedVault> find(String name) {
    return ring.find(name);
  }

  public OwnedVault get(String name) {
    return ring.get(name);
  }

  public KeyFiles<OwnedVault> files() {
    return files;
  }

  private <T> T exclusively(Caller caller, Supplier<T> work) {
    if (!namesInWork.add(caller.index())) {
      throw new IllegalStateException(
          "The vault "
              + Text.quote(caller.index())
              + " is being created or dropped. blindhop.listProgress() shows how far it is.");
    }
    try {
      return work.get();
    } finally {
      namesInWork.remove(caller.index());
    }
  }
}
