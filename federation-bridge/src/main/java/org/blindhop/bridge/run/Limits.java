package org.blindhop.bridge.run;

import java.time.Duration;

/**
 * The operator's limits.
 *
 * @param concurrentRuns in each direction, so that two banks asking at once cannot block each other
 * @param peerTimeout the longest silence of a peer, and the longest wait in a queue
 * @param catchUpTimeout the longest wait for an index to catch up with its commits
 * @param poolBytes for correlations made ahead of their use, over all peers
 */
public record Limits(
    int concurrentRuns,
    int queuedRuns,
    Duration peerTimeout,
    Duration catchUpTimeout,
    long poolBytes) {}
