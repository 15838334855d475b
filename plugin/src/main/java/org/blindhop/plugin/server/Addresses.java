package org.blindhop.plugin.server;

import static org.neo4j.configuration.GraphDatabaseSettings.default_advertised_address;
import static org.neo4j.configuration.GraphDatabaseSettings.default_listen_address;

import java.util.Optional;
import java.util.regex.Pattern;
import org.blindhop.bridge.peers.Address;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.helpers.SocketAddress;

/** Where we listen, and what we tell peers to call. Missing parts come from Neo4j's defaults. */
public final class Addresses {
  private static final int DEFAULT_PORT = 7801;
  private static final Pattern ALL_INTERFACES = Pattern.compile("[0.:]+");

  private final Config config;

  Addresses(Config config) {
    this.config = config;
  }

  Optional<Address> listen() {
    return Optional.ofNullable(config.get(BlindhopSettings.LISTEN_ADDRESS))
        .map(
            given ->
                new Address(
                    hostOf(given).orElseGet(() -> config.get(default_listen_address).getHostname()),
                    given.getPort() < 0 ? DEFAULT_PORT : given.getPort()));
  }

  /** What a peer should call to reach the port that we have opened. */
  public Address advertised(Address bound) {
    return new Address(
        knownHost(bound).orElseGet(this::neo4jsHost),
        given().map(SocketAddress::getPort).filter(port -> port > 0).orElse(bound.port()));
  }

  /** Present if nothing says under which name other machines know this one. */
  public Optional<String> warning(Address bound) {
    return knownHost(bound).isPresent()
        ? Optional.empty()
        : Optional.of(
            "No peer on another machine can call us at %s. Set server.blindhop.advertised_address and restart."
                .formatted(advertised(bound)));
  }

  private Optional<String> knownHost(Address bound) {
    return given()
        .flatMap(Addresses::hostOf)
        .or(() -> Optional.of(bound.host()).filter(ALL_INTERFACES.asMatchPredicate().negate()))
        .or(() -> Optional.of(neo4jsHost()).filter(host -> !host.equals("localhost")));
  }

  /** Neo4j reads ":7801" as a host with an empty name. */
  private static Optional<String> hostOf(SocketAddress address) {
    return Optional.ofNullable(address.getHostname()).filter(host -> !host.isEmpty());
  }

  private Optional<SocketAddress> given() {
    return Optional.ofNullable(config.get(BlindhopSettings.ADVERTISED_ADDRESS));
  }

  private String neo4jsHost() {
    return config.get(default_advertised_address).getHostname();
  }
}
