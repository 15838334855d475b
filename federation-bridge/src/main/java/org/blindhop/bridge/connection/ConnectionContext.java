package org.blindhop.bridge.connection;

import java.time.Duration;
import org.blindhop.bridge.peers.PeersFile;

/**
 * What all connections of one instance share.
 *
 * @param silenceLimit the longest that a peer may stay silent
 */
public record ConnectionContext(
    Handshake handshake, PeersFile peers, PoolBudget budget, Duration silenceLimit) {}
