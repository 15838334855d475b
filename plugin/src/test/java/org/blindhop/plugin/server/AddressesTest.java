package org.blindhop.plugin.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.blindhop.bridge.peers.Address;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.Config;

/** On Neo4j's own configuration, but with no server, since no test listens beyond loopback. */
class AddressesTest {
  private static final String OURS = "server.blindhop.advertised_address";
  private static final String NEO4JS = "server.default_advertised_address";
  private static final Address EVERYWHERE = new Address("0.0.0.0", 7801);

  private static Addresses with(Map<String, String> settings) {
    return new Addresses(Config.newBuilder().setRaw(settings).build());
  }

  @Test
  void neo4jsAdvertisedHostStandsInForAllInterfacesOnly() {
    Addresses addresses = with(Map.of(NEO4JS, "a.example"));

    assertThat(addresses.advertised(EVERYWHERE)).hasToString("a.example:7801");
    assertThat(addresses.advertised(new Address("::", 9))).hasToString("a.example:9");
    assertThat(addresses.advertised(new Address("10.0.0.7", 9))).hasToString("10.0.0.7:9");
    assertThat(addresses.warning(EVERYWHERE)).isEmpty();
  }

  @Test
  void eitherPartOfTheAdvertisedAddressMayBeLeftOut() {
    assertThat(with(Map.of(OURS, "b.example", NEO4JS, "a.example")).advertised(EVERYWHERE))
        .hasToString("b.example:7801");
    assertThat(with(Map.of(OURS, ":443", NEO4JS, "a.example")).advertised(EVERYWHERE))
        .hasToString("a.example:443");
  }

  @Test
  void aListenAddressWithOnlyAPortTakesNeo4jsHost() {
    Map<String, String> settings =
        Map.of("server.blindhop.listen_address", ":9", "server.default_listen_address", "10.0.0.7");

    assertThat(with(settings).listen()).contains(new Address("10.0.0.7", 9));
  }

  @Test
  void allInterfacesAreNeverAdvertised() {
    assertThat(with(Map.of()).advertised(EVERYWHERE)).hasToString("localhost:7801");
    assertThat(with(Map.of()).warning(EVERYWHERE)).get().asString().contains(OURS);
    assertThatThrownBy(() -> with(Map.of(OURS, "0.0.0.0:7801"))).hasMessageContaining(OURS);
  }
}
