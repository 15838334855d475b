package org.blindhop.bridge.query;

/** An arc of the cut, between the keys of its two ends. An undirected relationship is two. */
public record Crossing(String source, String target, double weight) {
  public static final int MAX_KEY_CHARS = 1024;

  public Crossing {
    if (source.length() > MAX_KEY_CHARS
        || target.length() > MAX_KEY_CHARS
        || !Double.isFinite(weight)
        || weight < 0) {
      throw new IllegalArgumentException("A cut relationship has an overlong key or a bad weight.");
    }
  }
}
