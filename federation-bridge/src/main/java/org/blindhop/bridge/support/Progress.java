package org.blindhop.bridge.support;

/** Where long work says how far it is. Both methods throw if the work is cancelled. Thread-safe. */
public interface Progress {
  Progress NONE =
      new Progress() {
        @Override
        public void phase(String name, long total) {}

        @Override
        public void advance(long steps) {}
      };

  void phase(String name, long total);

  void advance(long steps);
}
