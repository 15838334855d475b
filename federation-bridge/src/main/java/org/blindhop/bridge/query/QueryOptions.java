package org.blindhop.bridge.query;

import java.util.List;
import java.util.Objects;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.DistanceProtocol;
import org.blindhop.protocols.graph.Privacy;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.hops.OrderedSearch;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;

/**
 * The public options of a query, with its defaults filled in.
 *
 * @param delta null for the default, which depends on the number of vertices
 * @param intersect also leave out cut relationships that one bank alone has had for longer than
 *     {@code settleSeconds}
 * @param settleSeconds for so long a cut relationship that only one bank has counts as in flight
 */
public record QueryOptions(
    String peerIndex,
    String protocol,
    String stop,
    @Nullable Double maxDistance,
    double epsilon,
    @Nullable Double delta,
    boolean intersect,
    boolean allowStale,
    double settleSeconds,
    Filter filter,
    boolean hideKeys) {
  public static final double DEFAULT_SETTLE_SECONDS = 60;

  /** With the defaults for all that wire version 2 lacks. */
  public QueryOptions(
      String peerIndex,
      String protocol,
      String stop,
      @Nullable Double maxDistance,
      double epsilon,
      @Nullable Double delta,
      boolean intersect,
      boolean allowStale) {
    this(
        peerIndex,
        protocol,
        stop,
        maxDistance,
        epsilon,
        delta,
        intersect,
        allowStale,
        DEFAULT_SETTLE_SECONDS,
        Filter.NONE,
        false);
  }

  public QueryOptions {
    Objects.requireNonNull(peerIndex);
    List<String> stops = protocolNamed(protocol).stops().stream().map(StopRule::label).toList();
    if (!stops.contains(stop)) {
      throw new IllegalArgumentException(
          "The protocol '%s' has no stop rule %s. Use %s, or another protocol."
              .formatted(protocol, Text.quote(stop), Text.list(stops)));
    }
    if (maxDistance != null) {
      checkMaxDistance(maxDistance);
    }
    Privacy.checkEpsilon(epsilon);
    if (delta != null) {
      Privacy.checkDelta(delta);
    }
    if (!Double.isFinite(settleSeconds) || settleSeconds < 0) {
      throw new IllegalArgumentException(
          "settleTime must be a duration or a finite number of seconds, at least 0, but is "
              + Text.number(settleSeconds)
              + ".");
    }
    if (filter.timeOrdered()) {
      checkTimeOrdered(protocol, stop, maxDistance, hideKeys);
    }
  }

  private static void checkTimeOrdered(
      String protocol, String stop, @Nullable Double maxDistance, boolean hideKeys) {
    if (maxDistance == null || maxDistance >= OrderedSearch.MAX_HOPS + 1) {
      throw new IllegalArgumentException(
          "timeOrdered needs a maxDistance of at most " + OrderedSearch.MAX_HOPS + " hops.");
    }
    if (!protocol.equals(Protocols.DEFAULT.name()) || !stop.equals(StopRule.BOUNDED.label())) {
      throw new IllegalArgumentException(
          "timeOrdered runs under protocol 'privhop' and stop 'bounded' alone, on hop counts. Leave both options out.");
    }
    if (hideKeys) {
      throw new IllegalArgumentException(
          "timeOrdered and hideKeys cannot go together. Leave one out.");
    }
  }

  public static void checkMaxDistance(double maxDistance) {
    if (!Double.isFinite(maxDistance) || maxDistance < 0) {
      throw new IllegalArgumentException(
          "maxDistance must be a finite number of at least 0, but is "
              + Text.number(maxDistance)
              + ". Leave it out for no bound.");
    }
  }

  public static DistanceProtocol protocolNamed(String name) {
    return Protocols.named(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Unknown protocol "
                        + Text.quote(name)
                        + ". "
                        + Text.suggestion(name, Protocols.names())));
  }

  /** A peer on wire version 2 would take a far weaker default δ, so it is told ours. */
  public QueryOptions toldIn(WireVersion version) {
    return version != WireVersion.V2 || delta != null
        ? this
        : new QueryOptions(
            peerIndex,
            protocol,
            stop,
            maxDistance,
            epsilon,
            Privacy.DEFAULT_DELTA,
            intersect,
            allowStale,
            settleSeconds,
            filter,
            hideKeys);
  }

  public StopRule stopRule() {
    return StopRule.labelled(stop).orElseThrow();
  }
}
