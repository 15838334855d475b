package org.blindhop.plugin.server;

import static org.neo4j.configuration.SettingConstraints.NO_ALL_INTERFACES_ADDRESS;
import static org.neo4j.configuration.SettingConstraints.range;

import java.time.Duration;
import org.neo4j.configuration.Description;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.configuration.SettingValueParsers;
import org.neo4j.configuration.SettingsDeclaration;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.string.SecureString;

/** The settings in neo4j.conf. Neo4j reads them from these fields. */
public final class BlindhopSettings implements SettingsDeclaration {
  private static final String PREFIX = "server.blindhop.";

  @Description("The name under which peers know this instance. Peer queries need it.")
  public static final Setting<String> ORGANIZATION =
      SettingImpl.newBuilder(PREFIX + "organization", SettingValueParsers.STRING, null).build();

  @Description("Where peers can call this instance, as host:port. Without it no port opens.")
  public static final Setting<SocketAddress> LISTEN_ADDRESS =
      SettingImpl.newBuilder(PREFIX + "listen_address", SettingValueParsers.SOCKET_ADDRESS, null)
          .build();

  @Description("The host:port that peers are told to call, if it is not the listen address.")
  public static final Setting<SocketAddress> ADVERTISED_ADDRESS =
      SettingImpl.newBuilder(
              PREFIX + "advertised_address", SettingValueParsers.SOCKET_ADDRESS, null)
          .addConstraint(NO_ALL_INTERFACES_ADDRESS)
          .build();

  @Description("The peers file. By default blindhop-peers.json, beside neo4j.conf.")
  public static final Setting<String> PEERS_FILE = file("peers_file");

  @Description("A PEM file with the private key to use in place of the generated one.")
  public static final Setting<String> PRIVATE_KEY = file("ssl.private_key");

  @Description("The password of that private key, if it is encrypted.")
  public static final Setting<SecureString> PRIVATE_KEY_PASSWORD =
      SettingImpl.newBuilder(
              PREFIX + "ssl.private_key_password", SettingValueParsers.SECURE_STRING, null)
          .build();

  @Description("A PEM file with the certificate of that private key.")
  public static final Setting<String> PUBLIC_CERTIFICATE = file("ssl.public_certificate");

  @Description("How many two-party runs may go at once, in each direction.")
  public static final Setting<Integer> MAX_CONCURRENT_RUNS =
      SettingImpl.newBuilder(PREFIX + "max_concurrent_runs", SettingValueParsers.INT, 4)
          .addConstraint(range(1, 32))
          .build();

  @Description("How many more may wait for their turn, in each direction.")
  public static final Setting<Integer> MAX_QUEUED_RUNS =
      SettingImpl.newBuilder(PREFIX + "max_queued_runs", SettingValueParsers.INT, 64)
          .addConstraint(range(0, 100_000))
          .build();

  @Description("How long a peer may stay silent, and how long a query may wait for its turn.")
  public static final Setting<Duration> PEER_TIMEOUT = timeout("peer_timeout", 60);

  @Description("How long a query waits for an index to catch up with its commits.")
  public static final Setting<Duration> CATCH_UP_TIMEOUT = timeout("catch_up_timeout", 30);

  @Description("The heap for correlations made ahead of queries. By default an eighth of the heap.")
  public static final Setting<Long> POOL_MEMORY = bytes("pool_memory");

  @Description(
      "The heap for all indexes together. By default what transactions and pools leave, up to three quarters of the heap.")
  public static final Setting<Long> INDEX_MEMORY = bytes("index_memory");

  /** Text, because a path setting that is relative to the home directory cannot be left unset. */
  private static Setting<String> file(String name) {
    return SettingImpl.newBuilder(PREFIX + name, SettingValueParsers.STRING, null).build();
  }

  private static Setting<Duration> timeout(String name, int seconds) {
    return SettingImpl.newBuilder(
            PREFIX + name, SettingValueParsers.DURATION, Duration.ofSeconds(seconds))
        .addConstraint(range(Duration.ofMillis(100), Duration.ofDays(1)))
        .build();
  }

  private static Setting<Long> bytes(String name) {
    return SettingImpl.newBuilder(PREFIX + name, SettingValueParsers.BYTES, null).build();
  }
}
