package org.blindhop.plugin.vault;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.bridge.support.PeerException;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.support.Text;
import org.blindhop.bridge.vault.KeyFiles;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.plugin.catalog.Tasks;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Projection;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.vault.GraphEncryption;
import org.blindhop.protocols.vault.VaultKeys;

/**
 * The vaults that this server owns. They belong to no database, since they must outlive the one
 * that they came from.
 */
public final class Vaults {
  private final KeyFiles<OwnedVault> files;
  private final Supplier<VaultAsker> asker;
  private final Set<String> namesInWork = ConcurrentHashMap.newKeySet();

  /** Kept between calls for their tables and their locks. */
  private final Map<OwnedVault, OpenVault> open = new ConcurrentHashMap<>();

  /** A new vault, with the graph that it holds and the storage that it takes. */
  public record Created(OwnedVault vault, BankGraph graph, long bytes) {}

  public Vaults(KeyFiles<OwnedVault> files, Supplier<VaultAsker> asker) {
    this.files = files;
    this.asker = asker;
  }

  /** The keys are saved first, so that no peer ever holds what we could not name and drop. */
  public Created create(
      Caller caller, VaultOptions options, Supplier<BankGraph> source, Tasks tasks) {
    asker.get().checkParties(options.host(), options.proxy());
    return exclusively(
        caller,
        () -> {
          find(caller.index())
              .ifPresent(
                  old -> {
                    if (old.complete()) {
                      throw new IllegalArgumentException(
                          "The vault "
                              + Text.quote(old.name())
                              + " already exists. Drop it first, or choose another name.");
                    }
                    remove(caller, old, partiesOf(old), false);
                  });
          BankGraph graph = source.get();
          return tasks.run(
              caller.index(),
              "create vault",
              caller.cancellation(),
              progress -> upload(caller, options, graph, progress));
        });
  }

  private Created upload(Caller caller, VaultOptions options, BankGraph graph, Progress progress) {
    progress.phase("making keys", 1);
    VaultKeys keys = VaultKeys.generate(options.paillierBits());
    Projection projection = graph.projection();
    GraphEncryption encryption =
        new GraphEncryption(
            keys,
            IntStream.range(0, graph.nodes().size()).mapToObj(graph.nodes()::key).toList(),
            inVaultUnits(graph),
            !projection.directed(),
            options.padDegreesTo());
    OwnedVault vault =
        new OwnedVault(
            caller.index(),
            UUID.randomUUID(),
            options.host(),
            options.proxy().orElse(""),
            projection.orientation().name(),
            projection.normalizeKeys(),
            options.paillierBits(),
            options.padDegreesTo(),
            Instant.now().toString(),
            false,
            keys.encoded());
    Set<String> holders = new LinkedHashSet<>();
    files.save(vault.id(), vault);
    try {
      asker.get().create(caller, vault, keys, encryption, progress, holders::add);
      files.save(vault.id(), vault.completed());
    } catch (RuntimeException e) {
      try {
        remove(
            new Caller(caller.user(), caller.database(), caller.index(), Cancellation.NEVER),
            vault,
            List.copyOf(holders),
            false);
      } catch (RuntimeException unreachable) {
        // The vault stays listed as incomplete, until it is dropped or created again.
      }
      throw e;
    }
    open.put(vault.completed(), new OpenVault(vault.completed(), keys, asker));
    return new Created(vault.completed(), graph, encryption.bytes());
  }

  private static Arcs inVaultUnits(BankGraph graph) {
    Arcs.Builder arcs = new Arcs.Builder();
    long factor = FixedPoint.unitsPerOne(OpenVault.DECIMALS - graph.decimals());
    IntStream.range(0, graph.nodes().size())
        .forEach(
            node ->
                graph
                    .inner()
                    .forward()
                    .forEachArc(
                        node,
                        (target, weight) ->
                            arcs.add(node, target, Distances.scale(weight, factor))));
    return arcs.build();
  }

  public OpenVault open(String name) {
    OwnedVault vault = get(name);
    if (!vault.complete()) {
      throw new IllegalStateException(
          "The vault "
              + Text.quote(name)
              + " is not complete. If blindhop.listProgress() does not show it, create it again.");
    }
    return open.computeIfAbsent(
        vault, unused -> new OpenVault(vault, VaultKeys.decode(vault.keys()), asker));
  }

  /** With {@code force} the keys go even if a peer cannot be told to delete its part. */
  public Optional<OwnedVault> drop(Caller caller, boolean force) {
    return exclusively(
        caller,
        () -> {
          Optional<OwnedVault> found = find(caller.index());
          found.ifPresent(vault -> remove(caller, vault, partiesOf(vault), force));
          return found;
        });
  }

  /** All must answer before any deletes, so that an absent one leaves the vault as it was. */
  private void remove(Caller caller, OwnedVault vault, List<String> holders, boolean force) {
    for (String peer : force || holders.size() < 2 ? List.<String>of() : holders) {
      told(() -> asker.get().reach(peer, caller.cancellation()), false);
    }
    holders.forEach(peer -> told(() -> asker.get().drop(caller, vault, peer), force));
    files.delete(vault.id());
    open.remove(vault);
  }

  private static void told(Runnable request, boolean force) {
    try {
      request.run();
    } catch (PeerException e) {
      if (!force) {
        throw new PeerException(
            e.kind(),
            e.getMessage() + " If it is gone for good, drop the vault with {force: true}.");
      }
    }
  }

  private static List<String> partiesOf(OwnedVault vault) {
    return Stream.of(vault.host(), vault.proxy()).filter(peer -> !peer.isEmpty()).toList();
  }

  public OwnedVault get(String name) {
    return find(name)
        .orElseThrow(
            () -> {
              List<String> names = files.sound().map(OwnedVault::name).toList();
              String hint =
                  files.all().size() > names.size()
                      ? "A key file cannot be used; blindhop.vault.list() says why."
                      : names.isEmpty()
                          ? "Create one with blindhop.vault.create."
                          : Text.suggestion(name, names);
              return new IllegalArgumentException(
                  "There is no vault named " + Text.quote(name) + ". " + hint);
            });
  }

  /** Of two under one name, as after an old backup is restored, the newer counts. */
  private Optional<OwnedVault> find(String name) {
    return files
        .sound()
        .filter(vault -> vault.name().equals(name))
        .max(Comparator.comparing(vault -> Instant.parse(vault.created())));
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
