package org.blindhop.bridge.peers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.blindhop.bridge.query.EndName;
import org.blindhop.bridge.query.Filter;
import org.blindhop.bridge.query.QueryOptions;
import org.blindhop.bridge.support.Text;
import org.blindhop.protocols.WireVersion;
import org.blindhop.protocols.graph.StopRule;
import org.blindhop.protocols.registry.Protocols;
import org.jspecify.annotations.Nullable;

/** What a peer may ask of us. Each check returns the rule that a request breaks, in words. */
public record Policy(
    List<String> indexes,
    List<String> sets,
    boolean keys,
    List<String> protocols,
    List<String> stops,
    OptionalDouble maxDistance,
    double maxEpsilon,
    OptionalDouble maxDelta,
    long queriesPerHour,
    List<String> vaults,
    long vaultMegabytes,
    int minWireVersion,
    boolean diff,
    boolean hiddenKeys,
    boolean filters) {
  public static final String HOST = "host";
  public static final String PROXY = "proxy";

  private static final double DEFAULT_MAX_DELTA = 0.01;

  public Optional<String> checkPreparation(String index, int bound) {
    return checkIndex(index)
        .or(() -> listed("protocols", protocols, Protocols.DEFAULT.name()))
        .or(() -> listed("stops", stops, StopRule.BOUNDED.label()))
        .or(() -> checkBound((double) bound));
  }

  public Optional<String> checkFilters(boolean needed, String why) {
    return filters || !needed ? Optional.empty() : Optional.of("'filters' is false, but " + why);
  }

  public Optional<String> checkDiff(String index) {
    return checkIndex(index).or(() -> checkShowsCut("blindhop.peer.diff"));
  }

  private Optional<String> checkShowsCut(String request) {
    return diff
        ? Optional.empty()
        : Optional.of("'diff' is false, but " + request + " would show its side of the cut");
  }

  Optional<String> checkIndex(String index) {
    return listed("indexes", indexes, index);
  }

  public Optional<String> check(QueryOptions options, List<EndName> ends, WireVersion version) {
    return Stream.of(
            Stream.of(checkIndex(options.peerIndex())),
            ends.stream().map(this::checkEnd),
            Stream.of(
                listed("protocols", protocols, options.protocol()),
                listed("stops", stops, options.stop()),
                checkBound(options.maxDistance()),
                checkFilters(
                    !options.filter().equals(Filter.NONE),
                    "the query has " + String.join(" and ", options.filter().describe().keySet())),
                options.intersect() && version == WireVersion.V2
                    ? checkShowsCut("onMismatch: 'intersect' on wire version 2")
                    : Optional.<String>empty(),
                options.stopRule().isNoisy()
                    ? atMost("maxEpsilon", maxEpsilon, "epsilon", options.epsilon())
                    : Optional.<String>empty()))
        .flatMap(checks -> checks)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Apart from the rest, since the default δ is known only once the sizes are. */
  public Optional<String> checkDelta(double delta, double oneOverVertices) {
    return atMost(
        "maxDelta", maxDelta.orElse(Math.max(DEFAULT_MAX_DELTA, oneOverVertices)), "delta", delta);
  }

  public Optional<String> checkRole(String role) {
    return listed("vaults", vaults, role);
  }

  public Optional<String> checkStorage(long usedBytes, long moreBytes) {
    double megabyte = 1 << 20;
    return usedBytes / megabyte + moreBytes / megabyte <= (double) vaultMegabytes
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "'vaultMegabytes' is %d and %.3f are in use, but this needs %.3f more",
                vaultMegabytes,
                usedBytes / megabyte,
                moreBytes / megabyte));
  }

  /** The rules under their names in the peers file. Those that are not set are left out. */
  public Map<String, Object> describe() {
    Map<String, Object> rules = new LinkedHashMap<>();
    rules.put("indexes", indexes);
    rules.put("sets", sets);
    rules.put("keys", keys);
    rules.put("hiddenKeys", hiddenKeys);
    rules.put("filters", filters);
    rules.put("diff", diff);
    rules.put("protocols", protocols);
    rules.put("stops", stops);
    maxDistance.ifPresent(limit -> rules.put("maxDistance", limit));
    rules.put("maxEpsilon", maxEpsilon);
    maxDelta.ifPresent(limit -> rules.put("maxDelta", limit));
    rules.put("queriesPerHour", queriesPerHour);
    rules.put("vaults", vaults);
    rules.put("vaultMegabytes", vaultMegabytes);
    rules.put("minWireVersion", minWireVersion);
    return rules;
  }

  private Optional<String> checkEnd(EndName end) {
    return switch (end.kind()) {
      case ASKERS -> Optional.empty();
      case SET -> listed("sets", sets, end.name());
      case HIDDEN ->
          keys && hiddenKeys
              ? Optional.empty()
              : Optional.of(
                  "'%s' is false, but the query has hideKeys"
                      .formatted(hiddenKeys ? "keys" : "hiddenKeys"));
      case KEY ->
          keys
              ? Optional.empty()
              : Optional.of(
                  "'keys' is false, but the query names the key " + Text.quote(end.name()));
    };
  }

  private Optional<String> checkBound(@Nullable Double asked) {
    if (maxDistance.isEmpty()) {
      return Optional.empty();
    }
    double limit = maxDistance.getAsDouble();
    return asked == null
        ? Optional.of(
            "'maxDistance' is " + Text.number(limit) + ", but the query has no maxDistance")
        : atMost("maxDistance", limit, "maxDistance", asked);
  }

  private static Optional<String> listed(String rule, List<String> allowed, String asked) {
    return allowed.contains(asked)
        ? Optional.empty()
        : Optional.of(
            "'%s' allows [%s], not %s".formatted(rule, Text.list(allowed), Text.quote(asked)));
  }

  private static Optional<String> atMost(String rule, double limit, String option, double asked) {
    return asked <= limit
        ? Optional.empty()
        : Optional.of(
            "'%s' is %s, but the query has %s %s"
                .formatted(rule, Text.number(limit), option, Text.number(asked)));
  }
}
