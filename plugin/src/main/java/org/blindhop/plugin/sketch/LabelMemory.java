package org.blindhop.plugin.sketch;

/** The heap for the exact labels of public graphs, which take only what others leave. */
public interface LabelMemory {
  /** The heap that is set aside for one set of labels. It starts at nothing. */
  interface Lease {
    /** Returns what is set aside from now on, which may be less. Zero gives all back. */
    long resize(long wantedBytes);
  }

  Lease lease();

  /** So much for each set of labels, whatever else there is. */
  static LabelMemory of(long bytes) {
    return () -> wanted -> Math.min(wanted, bytes);
  }
}
