package org.blindhop.plugin.procedures;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.bridge.query.FixedPoint;
import org.blindhop.bridge.support.Progress;
import org.blindhop.bridge.vault.OwnedVault;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.Projection;
import org.blindhop.plugin.query.VaultEnds;
import org.blindhop.plugin.server.Call;
import org.blindhop.plugin.vault.Custody;
import org.blindhop.plugin.vault.OpenVault;
import org.blindhop.plugin.vault.VaultOptions;
import org.blindhop.plugin.vault.Vaults;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/**
 * Encrypted graphs that peers host for us. Updates write nothing to the database, but only for
 * {@link Mode#WRITE} does Neo4j make the calls whose rows a LIMIT drops, eager or not.
 */
public final class VaultProcedures {
  private static final List<String> CREATE_KEYS =
      BuildOptions.keys(
          Stream.concat(VaultOptions.KEYS.stream(), Projection.COMMON_KEYS.stream()).toList(),
          "normalizeKeys",
          "orientation");

  @Context public Call call;
  @Context public TerminationGuard guard;
  @Context public Transaction transaction;

  /** A new vault. {@code bytes} is its size at the host, and {@code keyFile} what to back up. */
  public record CreateRow(
      String name,
      long nodeCount,
      long relationshipCount,
      long roundedWeightCount,
      long bytes,
      String keyFile,
      long createMillis,
      List<String> warnings) {}

  /** A vault or, if its key file cannot be used, that file and the problem. */
  public record VaultRow(
      @Nullable String name,
      String status,
      @Nullable String problem,
      @Nullable String host,
      @Nullable String proxy,
      @Nullable ZonedDateTime created,
      String keyFile,
      Map<String, Object> config,
      @Nullable Long format) {}

  /** A shortest path by its nodes' keys. With none, the distance is null and there are no keys. */
  public record PathRow(
      @Nullable Double distance, List<String> keys, boolean fromHistory, long millis) {}

  /** The vault after an update. {@code applied} is false if one with the same id had been. */
  public record UpdateRow(boolean applied, long nodeCount, long relationshipCount, long millis) {}

  @Admin
  @Procedure(name = "blindhop.vault.create", mode = Mode.READ)
  @Description(
      "Encrypts a graph and stores it at a host that cannot read it. Only its keys stay here: back up the keyFile.")
  public Stream<CreateRow> create(
      @Name("name") @Nullable String name, @Name("config") @Nullable Map<String, Object> config) {
    long start = System.nanoTime();
    ConfigMap settings = new ConfigMap(config, CREATE_KEYS);
    Caller caller = about(name);
    // A vault's unit is fixed, so that later updates fit it.
    settings.wholeNumber("weightDecimals", 0, FixedPoint.DEFAULT_DECIMALS);
    Projection projection = Projection.of(settings);
    List<String> warnings = new ArrayList<>();
    Vaults.Created created =
        vaults()
            .create(
                caller,
                VaultOptions.of(settings, call.blindhop().organization()),
                () -> call.project("vault", projection, transaction, guard::check, warnings::add),
                call.catalogs().tasks());
    BankGraph graph = created.graph();
    return Stream.of(
        new CreateRow(
            caller.index(),
            graph.nodes().size(),
            graph.relationshipCount(),
            graph.roundedWeights(),
            created.bytes(),
            vaults().files().path(created.vault().id()).toString(),
            BuildOptions.millisSince(start),
            warnings));
  }

  @Procedure(name = "blindhop.vault.shortestPath", mode = Mode.READ)
  @Description(
      "The exact shortest path between two nodes or keys of a vault. Its host cannot read the keys or the result.")
  public Stream<PathRow> shortestPath(
      @Name("vault") @Nullable String name,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target) {
    long start = System.nanoTime();
    Caller caller = about(name);
    OpenVault vault = vaults().open(caller);
    OpenVault.Route route =
        watched(
            caller,
            "search vault",
            progress ->
                vault.shortestPath(caller, key(source, vault), key(target, vault), progress));
    return Stream.of(
        new PathRow(
            route.distance(), route.keys(), route.fromHistory(), BuildOptions.millisSince(start)));
  }

  @Admin
  @Procedure(name = "blindhop.vault.addRelationship", mode = Mode.WRITE)
  @Description(
      "Adds a relationship to a vault, and its nodes if they are new. Of parallel ones the lightest counts. A rollback does not undo it.")
  public Stream<UpdateRow> addRelationship(
      @Name("vault") @Nullable String name,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target,
      @Name(value = "weight", defaultValue = "1.0") @Nullable Object weight,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    return update(
        name,
        vault ->
            vault.add(
                about(name), key(source, vault), key(target, vault), weight, updateId(config)));
  }

  @Admin
  @Procedure(name = "blindhop.vault.removeRelationship", mode = Mode.WRITE)
  @Description(
      "Removes all relationships from one key to another from a vault. A rollback does not undo it.")
  public Stream<UpdateRow> removeRelationship(
      @Name("vault") @Nullable String name,
      @Name("source") @Nullable Object source,
      @Name("target") @Nullable Object target,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    return update(
        name,
        vault ->
            vault.remove(about(name), key(source, vault), key(target, vault), updateId(config)));
  }

  @Procedure(name = "blindhop.vault.list", mode = Mode.READ)
  @Description("Lists the vaults that this server owns, with their hosts, proxies and key files.")
  public Stream<VaultRow> list() {
    return vaults().files().all().stream()
        .map(
            file ->
                file.content()
                    .map(vault -> row(vault, vault.complete() ? "ONLINE" : "INCOMPLETE", null))
                    .orElseGet(
                        () ->
                            new VaultRow(
                                null,
                                "FAILED",
                                "The key file cannot be used, because "
                                    + file.problem().orElseThrow()
                                    + ". Restore it from a backup.",
                                null,
                                null,
                                null,
                                file.path().toString(),
                                Map.of(),
                                null)))
        .sorted(Comparator.comparing(row -> String.valueOf(row.name())));
  }

  @Admin
  @Procedure(name = "blindhop.vault.drop", mode = Mode.READ)
  @Description(
      "Deletes a vault at its host and proxy, and its keys here. With {force: true} the keys go even if a peer is absent.")
  public Stream<VaultRow> drop(
      @Name("name") @Nullable String name,
      @Name(value = "failIfMissing", defaultValue = "true") @Nullable Boolean failIfMissing,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    boolean force = new ConfigMap(config, List.of("force")).flag("force");
    Caller caller = about(name);
    Optional<VaultRow> row =
        (Objects.equals(failIfMissing, false)
                ? vaults().find(caller.index())
                : Optional.of(vaults().get(caller.index())))
            .map(vault -> row(vault, "DROPPED", null));
    return vaults().drop(caller, force) ? row.stream() : Stream.empty();
  }

  @Admin
  @Procedure(name = "blindhop.vault.export", mode = Mode.READ)
  @Description(
      "All relationships of a vault, from its host alone. With {isolatedNodes: true} a node that has none comes with a null target.")
  public Stream<Custody.Link> export(
      @Name("name") @Nullable String name,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
    boolean isolatedNodes = new ConfigMap(config, List.of("isolatedNodes")).flag("isolatedNodes");
    Caller caller = about(name);
    Custody custody = vaults().open(caller).custody();
    return watched(
        caller, "export vault", progress -> custody.export(caller, isolatedNodes, progress));
  }

  @Admin
  @Procedure(name = "blindhop.vault.setProxy", mode = Mode.WRITE)
  @Description(
      "Gives a vault a new proxy, or with null makes us its proxy. The old one need not answer.")
  public Stream<VaultRow> setProxy(
      @Name("name") @Nullable String name, @Name("peer") @Nullable String peer) {
    Optional<String> proxy =
        VaultOptions.proxyNamed(Optional.ofNullable(peer), call.blindhop().organization());
    Caller caller = about(name);
    OpenVault vault = vaults().open(caller);
    Optional<String> problem =
        watched(
            caller,
            "set vault proxy",
            progress -> vault.custody().setProxy(caller, proxy, progress));
    return Stream.of(row(vault.definition(), "ONLINE", problem.orElse(null)));
  }

  @Admin
  @Procedure(name = "blindhop.vault.accept", mode = Mode.WRITE)
  @Description(
      "Takes the host's copy of a vault as it is, though it lacks updates that we have seen.")
  public Stream<VaultRow> accept(@Name("name") @Nullable String name) {
    OpenVault vault = vaults().open(about(name));
    vault.custody().accept(about(name));
    return Stream.of(row(vault.definition(), "ONLINE", null));
  }

  private <T> T watched(Caller caller, String job, Function<Progress, T> work) {
    return call.catalogs().tasks().run(caller.index(), job, guard::check, work);
  }

  private static @Nullable Object key(@Nullable Object end, OpenVault vault) {
    return VaultEnds.keyOf(end, vault.definition());
  }

  private Stream<UpdateRow> update(
      @Nullable String name, Function<OpenVault, OpenVault.Changed> change) {
    long start = System.nanoTime();
    OpenVault.Changed changed = change.apply(vaults().open(about(name)));
    return Stream.of(
        new UpdateRow(
            changed.applied(),
            changed.nodeCount(),
            changed.relationshipCount(),
            BuildOptions.millisSince(start)));
  }

  private static Optional<String> updateId(@Nullable Map<String, Object> config) {
    return new ConfigMap(config, List.of("updateId")).text("updateId");
  }

  private VaultRow row(OwnedVault vault, String status, @Nullable String problem) {
    String proxy = vaults().proxyOf(vault);
    return new VaultRow(
        vault.name(),
        status,
        problem,
        vault.host(),
        proxy.isEmpty() ? null : proxy,
        Instant.parse(vault.created()).atZone(ZoneOffset.UTC),
        vaults().files().path(vault.id()).toString(),
        vault.toConfig(),
        (long) vault.vaultFormat().number());
  }

  private Caller about(@Nullable String name) {
    return call.about("a vault", name, guard::check);
  }

  private Vaults vaults() {
    return call.blindhop().vaults();
  }
}
