package org.blindhop.bridge.run;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * What a check of a peer found. The optional parts are there if it is reachable and trusted.
 *
 * @param trusted each side accepts the other's certificate
 */
public record PeerStatus(
    String peer,
    boolean reachable,
    boolean trusted,
    Optional<Contact> contact,
    Optional<String> problem) {
  /** What the peer says of itself, and of what we may ask. */
  public record Contact(
      String address,
      String organization,
      String release,
      int wireVersion,
      Duration roundTrip,
      Instant notAfter,
      Map<String, Object> policy,
      long queriesLeft) {}
}
