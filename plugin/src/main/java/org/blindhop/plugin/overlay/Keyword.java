package org.blindhop.plugin.overlay;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A keyword, with the nodes that have it in the overlay and those that have it in the public graph.
 */
public final class Keyword {
  private final String text;
  private final int[] inOverlay;
  private final int[] inPublic;

  /** Both arrays ascend. */
  Keyword(String text, int[] inOverlay, int[] inPublic) {
    this.text = text;
    this.inOverlay = inOverlay;
    this.inPublic = inPublic;
  }

  public String text() {
    return text;
  }

  public IntStream inOverlay() {
    return Arrays.stream(inOverlay);
  }

  public IntStream inPublic() {
    return Arrays.stream(inPublic);
  }

  public boolean isPrivateAt(int node) {
    return Arrays.binarySearch(inOverlay, node) >= 0;
  }

  public boolean isPublicAt(int node) {
    return Arrays.binarySearch(inPublic, node) >= 0;
  }

  public boolean isAt(int node) {
    return isPrivateAt(node) || isPublicAt(node);
  }

  public int count() {
    return inOverlay.length + inPublic.length;
  }
}
