package org.blindhop.bridge;

import java.nio.file.Path;
import java.util.Optional;
import org.blindhop.bridge.peers.Address;
import org.blindhop.bridge.run.Limits;

/**
 * How an instance takes part.
 *
 * @param listenAddress empty if peers cannot call us
 * @param stateDirectory where the audit log and the vaults are kept
 */
public record BridgeSettings(
    String organization,
    String release,
    Optional<Address> listenAddress,
    Path peersFile,
    Path stateDirectory,
    Limits limits) {}
