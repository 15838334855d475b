package org.blindhop.plugin.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationFolderTest {
  private static final Path HOME = Path.of("Neo4j Home").toAbsolutePath();
  private static final Path FOLDER = Path.of("Program Data - Neo4j").toAbsolutePath();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Main --home-dir=%1$s --config-dir=%2$s",
        "Main --config-dir %2$s --home-dir %1$s --console-mode",
        "Main --home-dir=%1$s --config-dir=%2$s -c key=value",
        "\r\nStart\r\n    Params    REG_MULTI_SZ    --config-dir=%2$s\\0--home-dir=%1$s\r\n\r\n"
      })
  void itIsReadFromACommandLineOrAServicesParameters(String arguments) {
    assertThat(ConfigurationFolder.fromArguments(arguments.formatted(HOME, FOLDER), HOME))
        .contains(FOLDER);
  }

  @Test
  void anotherProgramsArgumentsDoNotCount() {
    assertThat(ConfigurationFolder.fromArguments("App --config-dir=" + FOLDER, HOME)).isEmpty();
    assertThat(ConfigurationFolder.fromArguments("Main --home-dir=other --config-dir=c", HOME))
        .isEmpty();
  }
}
