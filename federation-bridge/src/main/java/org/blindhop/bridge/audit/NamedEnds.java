package org.blindhop.bridge.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.blindhop.bridge.query.EndName;
import org.blindhop.protocols.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The remote keys and set names of a request, as its audit line keeps them.
 *
 * @param digest null if none is left out or cut short
 */
record NamedEnds(List<String> keys, List<String> sets, long keyCount, @Nullable String digest) {
  private static final int SAMPLE_SIZE = 8;
  private static final int SAMPLE_CHARS = 64;

  static NamedEnds whole(List<EndName> ends) {
    List<String> keys = names(ends, EndName.Kind.KEY);
    return new NamedEnds(keys, names(ends, EndName.Kind.SET), keys.size(), null);
  }

  /** For a request that never ran, which must not be able to fill the disk. */
  NamedEnds sampled() {
    return sample(keys).equals(keys) && sample(sets).equals(sets)
        ? this
        : new NamedEnds(sample(keys), sample(sets), keyCount, digestOfAll());
  }

  private static List<String> sample(List<String> names) {
    return names.stream()
        .limit(SAMPLE_SIZE)
        .map(name -> name.substring(0, Math.min(name.length(), SAMPLE_CHARS)))
        .toList();
  }

  private String digestOfAll() {
    MessageDigest all = Sha256.plain();
    Stream.concat(keys.stream(), sets.stream())
        .forEach(name -> all.update((name + "\n").getBytes(UTF_8)));
    return HexFormat.of().formatHex(all.digest());
  }

  private static List<String> names(List<EndName> ends, EndName.Kind kind) {
    return ends.stream().filter(end -> end.kind() == kind).map(EndName::name).toList();
  }
}
