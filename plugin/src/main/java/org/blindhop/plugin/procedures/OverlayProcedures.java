package org.blindhop.plugin.procedures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.blindhop.bridge.query.Caller;
import org.blindhop.plugin.catalog.Overlays;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.BankGraph;
import org.blindhop.plugin.data.InlineGraph;
import org.blindhop.plugin.server.Call;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** Attaching, listing and dropping a user's overlays. */
public final class OverlayProcedures {
  private static final List<String> INLINE_KEYS = List.of("relationships", "keywords", "replace");
  private static final List<String> KEYS =
      BuildOptions.keys(BuildOptions.KEYWORD_GRAPH_KEYS, "relationships", "keywords");

  @Context public Call call;
  @Context public TerminationGuard guard;
  @Context public Transaction transaction;

  /** An overlay. Its portals are the keys that the public graph has too. */
  public record OverlayRow(
      String name,
      String publicGraph,
      long nodeCount,
      long relationshipCount,
      long portalCount,
      long roundedWeightCount) {}

  /** A new overlay, and what looks wrong in the stored data that it was read from. */
  public record AttachRow(
      String name,
      String publicGraph,
      long nodeCount,
      long relationshipCount,
      long portalCount,
      long roundedWeightCount,
      List<String> warnings) {
    static AttachRow of(OverlayRow row, List<String> warnings) {
      return new AttachRow(
          row.name,
          row.publicGraph,
          row.nodeCount,
          row.relationshipCount,
          row.portalCount,
          row.roundedWeightCount,
          warnings);
    }
  }

  @Procedure(name = "blindhop.overlay.attach", mode = Mode.READ)
  @Description(
      "Lays a private graph on a public one, for the calling user alone: stored nodes and relationships, or {relationships, keywords} given inline.")
  public Stream<AttachRow> attach(
      @Name("name") @Nullable String name,
      @Name("publicGraph") @Nullable String publicGraph,
      @Name("config") @Nullable Map<String, Object> config) {
    ConfigMap settings = new ConfigMap(config, KEYS);
    Caller caller = call.about("an overlay", name, guard::check);
    String base = Names.of("a public graph", publicGraph);
    boolean normalizeKeys =
        call.catalogs().publicGraphs().get(base).definition().projection().normalizeKeys();
    List<String> warnings = new ArrayList<>();
    BankGraph data =
        settings.has("relationships") || settings.has("keywords")
            ? inline(settings, normalizeKeys)
            : call.project(
                "overlay",
                BuildOptions.withKeywords(settings.withDefault("normalizeKeys", normalizeKeys)),
                transaction,
                guard::check,
                warnings::add);
    return Stream.of(
        AttachRow.of(
            row(call.catalogs().overlays().attach(caller, base, data, settings.flag("replace"))),
            warnings));
  }

  @Procedure(name = "blindhop.overlay.list", mode = Mode.READ)
  @Description("Lists the calling user's overlays in this database.")
  public Stream<OverlayRow> list() {
    return call.catalogs().overlays().list(call.user()).stream().map(OverlayProcedures::row);
  }

  @Procedure(name = "blindhop.overlay.drop", mode = Mode.READ)
  @Description("Drops one of the calling user's overlays. The stored graph is not touched.")
  public Stream<OverlayRow> drop(
      @Name("name") @Nullable String name,
      @Name(value = "failIfMissing", defaultValue = "true") @Nullable Boolean failIfMissing) {
    String overlay = Names.of("an overlay", name);
    if (!Objects.equals(failIfMissing, false)) {
      call.catalogs().overlays().get(call.user(), overlay);
    }
    return call
        .catalogs()
        .overlays()
        .drop(call.user(), overlay)
        .map(OverlayProcedures::row)
        .stream();
  }

  private static BankGraph inline(ConfigMap settings, boolean normalizeKeys) {
    for (String key : KEYS) {
      if (settings.has(key) && !INLINE_KEYS.contains(key)) {
        throw new IllegalArgumentException(
            key
                + " is for an overlay from the store. Give either that, or relationships and keywords.");
      }
    }
    return InlineGraph.of(
        settings.list("relationships"), settings.map("keywords", "{a: ['shell']}"), normalizeKeys);
  }

  private static OverlayRow row(Overlays.Attached overlay) {
    BankGraph data = overlay.data();
    return new OverlayRow(
        overlay.name(),
        overlay.publicGraph(),
        data.nodes().size(),
        data.relationshipCount(),
        overlay.portalCount(),
        data.roundedWeights());
  }
}
