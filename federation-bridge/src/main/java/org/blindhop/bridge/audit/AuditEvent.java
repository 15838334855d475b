package org.blindhop.bridge.audit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one request came to. It holds public facts only: never a local endpoint or a distance.
 *
 * @param direction "in" or "out"
 * @param action "distance", "diff", "prepare", "refill", or one that starts with "vault."
 * @param user who asked in our bank; null for a peer's request, since its users are its own secret
 * @param outcome "answered", "refused" or "failed"; or "started", for a run that a later line may
 *     end
 * @param pairs the pairs that were agreed to; for a peer's request, what its quota was charged
 * @param disclosed the kinds of value that were opened or sent
 * @param epsilon with {@code delta}, the privacy spent on the iteration count; zero under a fixed
 *     rule
 * @param remoteKeyCount more than {@code remoteKeys} has, if that is only a sample
 * @param remoteKeysDigest of all the keys and set names, if only a sample is kept
 * @param requests more than 1 if it stands for a flood, of which it shows the last
 * @param startSequence the line that recorded the start of this run; 0 if none did
 * @param filters since, until, minAmount and timeOrdered, as far as the query has them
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
    long millis,
    long remoteKeyCount,
    @Nullable String remoteKeysDigest,
    long requests,
    long startSequence,
    Map<String, String> filters) {
  public static final String PREPARE = "prepare";
  public static final String IN = "in";
  public static final String OUT = "out";
  public static final String ANSWERED = "answered";
  public static final String REFUSED = "refused";
  public static final String FAILED = "failed";
  public static final String STARTED = "started";

  AuditEvent endingAs(String newOutcome, @Nullable String newReason, long newRequests) {
    return new AuditEvent(
        queryId,
        peer,
        direction,
        action,
        user,
        database,
        index,
        newOutcome,
        newReason,
        protocol,
        stop,
        maxDistance,
        remoteKeys,
        remoteSets,
        pairs,
        disclosed,
        epsilon,
        delta,
        iterations,
        bytes,
        millis,
        remoteKeyCount,
        remoteKeysDigest,
        newRequests,
        startSequence,
        filters);
  }
}
