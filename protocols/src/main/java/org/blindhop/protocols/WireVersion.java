package org.blindhop.protocols;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What two instances have agreed to speak. Banks upgrade one at a time, so a released one stays.
 */
public enum WireVersion {
  V2(2),
  V3(3);

  public static final WireVersion OLDEST = V2;
  public static final WireVersion NEWEST = V3;

  private final int number;

  WireVersion(int number) {
    this.number = number;
  }

  /** The name in messages and in the peers file. */
  public int number() {
    return number;
  }

  public static List<Integer> numbers() {
    return Arrays.stream(values()).map(WireVersion::number).toList();
  }

  /** Numbers that this release does not know are passed over. */
  public static Optional<WireVersion> highestCommon(List<Integer> ours, List<Integer> theirs) {
    return Arrays.stream(values())
        .filter(version -> ours.contains(version.number) && theirs.contains(version.number))
        .max(Comparator.comparingInt(WireVersion::number));
  }
}
