package org.blindhop.bridge.peers;

import java.util.List;
import java.util.Optional;
import org.blindhop.bridge.identity.Fingerprint;

/**
 * One entry of the peers file.
 *
 * @param addresses tried in order; none if the peer may only call us
 * @param fingerprints more than one while it changes its certificate
 * @param database the one that serves it; empty for the default database
 */
public record Peer(
    String name,
    List<Address> addresses,
    List<Fingerprint> fingerprints,
    Optional<String> database,
    Policy policy) {

  /** Peer names ignore letter case and surrounding space, wherever they are written. */
  public static boolean sameName(String one, String other) {
    return one.strip().equalsIgnoreCase(other.strip());
  }
}
