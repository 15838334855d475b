package org.blindhop.plugin.config;

import java.text.Normalizer;
import org.blindhop.bridge.support.Text;
import org.jspecify.annotations.Nullable;

/** The one rule for the names of indexes and sets. */
public final class Names {
  private static final int MAX_CHARS = 255;

  private Names() {}

  public static String of(String kind, @Nullable Object given) {
    if (!(given instanceof String text) || text.isBlank() || text.length() > MAX_CHARS) {
      throw new IllegalArgumentException(
          "The name of %s must be text of 1 to %d characters, but is %s."
              .formatted(kind, MAX_CHARS, Text.quote(given)));
    }
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
  }
}
