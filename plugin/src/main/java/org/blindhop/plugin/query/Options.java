package org.blindhop.plugin.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;

/** Reads the config of a distance query. */
public final class Options {
  private static final List<String> KEYS =
      List.of(
          "maxDistance",
          "protocol",
          "stop",
          "epsilon",
          "delta",
          "onMismatch",
          "peerIndex",
          "allowStale",
          "onMissing");

  private Options() {}

  public static QueryOptions of(Definition index, @Nullable Map<String, Object> values) {
    ConfigMap config = new ConfigMap(values, KEYS);
    DistanceProtocol protocol =
        config
            .choice("protocol", Protocols.names())
            .flatMap(Protocols::named)
            .orElse(Protocols.DEFAULT);
    Optional<Double> maxDistance = config.number("maxDistance");
    boolean countsHops = index.projection().weightProperty().isEmpty();
    return new QueryOptions(
        peerIndex(index, config),
        protocol.name(),
        config
            .choice("stop", StopRule.labels())
            .orElse(protocol.defaultStop(countsHops, maxDistance.isPresent()).label()),
        maxDistance.orElse(null),
        config.number("epsilon").orElse(1.0),
        config.number("delta").orElse(null),
        config.choice("onMismatch", List.of("fail", "intersect")).equals(Optional.of("intersect")),
        config.flag("allowStale"));
  }

  /** Whether an endpoint of ours that cannot be used gives null, and not an error. */
  static boolean allowsMissing(@Nullable Map<String, Object> values) {
    return new ConfigMap(values, KEYS)
        .choice("onMissing", List.of("fail", "null"))
        .equals(Optional.of("null"));
  }

  public static String peerIndex(Definition index, ConfigMap config) {
    return config.text("peerIndex").map(name -> Names.of("an index", name)).orElse(index.name());
  }
}
