package org.blindhop.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.neo4j.io.fs.FileUtils;

/**
 * Tests that share one pair of banks in each JVM, since starting Neo4j takes longer than they do.
 */
@ExtendWith(WithBanks.Starter.class)
abstract class WithBanks {
  static Banks banks;
  static Bank a;
  static Bank b;

  static final class Starter implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
      if (banks == null) {
        Path directory = Files.createTempDirectory("blindhop-banks");
        banks = new Banks(directory);
        a = banks.a;
        b = banks.b;
        AutoCloseable cleanUp =
            () -> {
              banks.close();
              FileUtils.deleteDirectory(directory);
            };
        // The root context would not do: with several forks, it ends after each class.
        context
            .getStore(
                ExtensionContext.StoreScope.LAUNCHER_SESSION, ExtensionContext.Namespace.GLOBAL)
            .put(Starter.class, cleanUp);
      }
    }
  }

  @BeforeEach
  void pairAsUsual() {
    banks.pair();
  }

  static void assertRefused(ThrowableAssert.ThrowingCallable call, String... words) {
    assertThatThrownBy(call).hasMessageContainingAll(words);
  }
}
