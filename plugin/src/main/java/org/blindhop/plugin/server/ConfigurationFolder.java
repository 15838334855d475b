package org.blindhop.plugin.server;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.configuration.BootloaderSettings;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;

/**
 * Finds the folder of neo4j.conf. Neo4j is given it as {@code --config-dir}; later releases keep
 * that in a setting, while Neo4j 5 forgets it, so there we look where the argument came from.
 */
final class ConfigurationFolder {
  private static final String SETTING = "server.directories.configuration";
  private static final int REGISTRY_SECONDS = 10;

  /** A value may hold spaces. It ends at the next option, or at reg.exe's separator before one. */
  private static final String VALUE = "[= ](.+?)(?=(?: |\\\\0)(?:--\\w|-c[ =])|(?:\\\\0)?$)";

  private ConfigurationFolder() {}

  /** A file that is only in the environment's folder is used there, as earlier releases did. */
  static Path fileIn(Config config, String name) {
    Path home = config.get(GraphDatabaseSettings.neo4j_home);
    Path byEnvironment =
        home.resolve(Objects.requireNonNullElse(System.getenv("NEO4J_CONF"), "conf")).resolve(name);
    return fromSetting(config)
        .or(() -> fromArguments(System.getProperty("sun.java.command", ""), home))
        .or(() -> windowsServiceArguments(config).flatMap(text -> fromArguments(text, home)))
        .map(folder -> folder.resolve(name))
        .filter(file -> Files.exists(file) || !Files.exists(byEnvironment))
        .orElse(byEnvironment);
  }

  private static Optional<Path> fromSetting(Config config) {
    return Optional.ofNullable(config.getDeclaredSettings().get(SETTING))
        .filter(config::isExplicitlySet)
        .map(setting -> (Path) config.get(setting));
  }

  /** Empty unless they started the Neo4j in {@code home}, and not a program that embeds it. */
  static Optional<Path> fromArguments(String arguments, Path home) {
    return option("--home-dir", arguments)
        .filter(home.normalize()::equals)
        .flatMap(ours -> option("--config-dir", arguments));
  }

  private static Optional<Path> option(String name, String arguments) {
    Matcher matcher = Pattern.compile(name + VALUE, Pattern.MULTILINE).matcher(arguments);
    try {
      return matcher.find()
          ? Optional.of(Path.of(matcher.group(1).strip()).toAbsolutePath().normalize())
          : Optional.empty();
    } catch (InvalidPathException garbled) {
      return Optional.empty();
    }
  }

  /** A service has no command line: its wrapper takes the arguments from the registry. */
  private static Optional<String> windowsServiceArguments(Config config) {
    String windows = System.getenv("SystemRoot");
    if (windows == null || !System.getProperty("os.name", "").startsWith("Windows")) {
      return Optional.empty();
    }
    String key =
        "HKLM\\SOFTWARE\\Apache Software Foundation\\Procrun 2.0\\%s\\Parameters\\Start"
            .formatted(config.get(BootloaderSettings.windows_service_name));
    try {
      Process query =
          new ProcessBuilder(
                  windows + "\\System32\\reg.exe", "query", key, "/v", "Params", "/reg:32")
              .redirectErrorStream(true)
              .start();
      try {
        return query.waitFor(REGISTRY_SECONDS, TimeUnit.SECONDS)
            ? Optional.of(
                new String(query.getInputStream().readAllBytes(), Charset.defaultCharset()))
            : Optional.empty();
      } finally {
        query.destroy();
      }
    } catch (IOException unreadable) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
