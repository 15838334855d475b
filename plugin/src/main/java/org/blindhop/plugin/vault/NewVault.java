package org.blindhop.plugin.vault;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.run.VaultAsker;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Projection;
import org.blindhop.protocols.graph.Arcs;
import org.blindhop.protocols.graph.Distances;
import org.blindhop.protocols.vault.EncryptedGraph;
import org.blindhop.protocols.vault.VaultKeys;

/** A graph with fresh keys, on its way to becoming a vault. */
record NewVault(OwnedVault vault, VaultKeys keys, EncryptedGraph entries) {
  private static final String KEY_PROPERTY = "keyProperty";

  /** Throws {@link IllegalArgumentException} past a vault's limits. */
  static NewVault of(String name, VaultOptions options, BankGraph graph) {
    VaultKeys keys = options.paillierBits().map(VaultKeys::generate).orElseGet(VaultKeys::generate);
    Projection projection = graph.projection();
    return new NewVault(
        new OwnedVault(
            name,
            UUID.randomUUID(),
            options.host(),
            options.proxy().orElse(""),
            projection.orientation().name(),
            projection.normalizeKeys(),
            options.paillierBits().orElse(0),
            options.padDegreesTo(),
            Instant.now().toString(),
            false,
            keys.encoded(),
            Map.of(KEY_PROPERTY, requireNonNull(projection.toConfig().get(KEY_PROPERTY)))),
        keys,
        EncryptedGraph.of(
            keys,
            IntStream.range(0, graph.nodes().size()).mapToObj(graph.nodes()::key).toList(),
            inVaultUnits(graph),
            !projection.directed(),
            options.padDegreesTo()));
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

  /** {@code holder} hears of each peer that may hold something from then on. */
  void send(VaultAsker asker, Caller caller, Progress progress, Consumer<String> holder) {
    String proxy = vault.proxy();
    if (!proxy.isEmpty()) {
      asker.giveKey(caller, vault, keys, entries.state(), proxy, () -> holder.accept(proxy));
    }
    asker.upload(
        caller,
        vault,
        new VaultAsker.Shipment(keys, entries, proxy, Optional.empty()),
        progress,
        () -> holder.accept(vault.host()));
  }
}
