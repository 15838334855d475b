package org.blindhop.bridge.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void quotedTextIsOneShortLine() {
    assertThat(Text.quote("a\nWARN forged\u001b[0m")).isEqualTo("'a\\u000aWARN forged\\u001b[0m'");
    assertThat(Text.quote("x".repeat(10_000))).hasSize(125);
    assertThat(Text.quote(new long[] {1, 2})).isEqualTo("[1, 2]");
  }

  @Test
  void suggestsTheNearestNameOrListsThemAll() {
    assertThat(Text.suggestion("MAXDISTANSE", List.of("stop", "maxDistance")))
        .isEqualTo("Did you mean 'maxDistance'?");
    assertThat(Text.suggestion("colour", List.of("stop", "delta")))
        .isEqualTo("Choose from 'delta', 'stop'.");
  }
}
