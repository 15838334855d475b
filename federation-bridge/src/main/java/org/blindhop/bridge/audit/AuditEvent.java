package org.blindhop.bridge.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one request came to. It holds public facts only: never a local endpoint or a distance.
 *
 * @param direction "in" or "out"
 * @param action "distance", "diff", or one that starts with "vault."
 * @param user who asked in our bank; null for a peer's request, since its users are its own secret
 * @param outcome "answered", "refused" or "failed"
 * @param pairs the pairs that were agreed to; for a peer's request, what its quota was charged
 * @param disclosed the kinds of value that were opened or sent
 * @param epsilon with {@code delta}, the privacy spent on the iteration count; zero under a fixed
 *     rule
 */
public record AuditEvent(
    String queryId,
    String peer,
    String direction,
    String action,
    @Nullable String user,
    @Nullable String database,
    String index,
    String outcome,
    @Nullable String reason,
    @Nullable String protocol,
    @Nullable String stop,
    @Nullable Double maxDistance,
    List<String> remoteKeys,
    List<String> remoteSets,
    long pairs,
    List<String> disclosed,
    double epsilon,
    double delta,
    long iterations,
    long bytes,
    long millis) {
  public static final String IN = "in";
  public static final String OUT = "out";
  public static final String ANSWERED = "answered";
  public static final String REFUSED = "refused";
  public static final String FAILED = "failed";
}
