package org.blindhop.plugin.query;

import java.time.Duration;
import java.time.temporal.TemporalAmount;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.Moment;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Text;
import org.blindhop.plugin.catalog.Definition;
import org.blindhop.plugin.config.ConfigMap;
import org.blindhop.plugin.config.Names;
import org.blindhop.plugin.data.Times;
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
          "settleTime",
          "since",
          "until",
          "minAmount",
          "timeOrdered",
          "hideKeys",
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
        config.flag("allowStale"),
        settleSeconds(values),
        filter(config, values, countsHops),
        config.flag("hideKeys"));
  }

  private static double settleSeconds(@Nullable Map<String, Object> values) {
    Object given = values == null ? null : values.get("settleTime");
    if (given instanceof TemporalAmount duration) {
      return duration.getUnits().stream()
          .mapToDouble(unit -> (double) duration.get(unit) * secondsOf(unit.getDuration()))
          .sum();
    }
    if (given != null && !(given instanceof Number)) {
      throw new IllegalArgumentException(
          "settleTime must be a number of seconds or a duration, but has "
              + Text.quote(given)
              + ".");
    }
    return given == null ? QueryOptions.DEFAULT_SETTLE_SECONDS : ((Number) given).doubleValue();
  }

  private static double secondsOf(Duration unit) {
    return (double) unit.toNanos() / Moment.BILLION;
  }

  private static Filter filter(
      ConfigMap config, @Nullable Map<String, Object> values, boolean countsHops) {
    if (config.flag("timeOrdered") && !countsHops) {
      throw new IllegalArgumentException(
          "timeOrdered counts hops, but this index has weights. Ask one without relationshipWeightProperty.");
    }
    return new Filter(
        time("since", values),
        time("until", values),
        config.number("minAmount").orElse(null),
        config.flag("timeOrdered"));
  }

  private static @Nullable Moment time(String option, @Nullable Map<String, Object> values) {
    Object given = values == null ? null : values.get(option);
    return given == null ? null : Times.passed(option, given);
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
