package org.blindhop.bridge.support;

/** Polled during long work and every wait. It throws when the caller no longer wants the result. */
@FunctionalInterface
public interface Cancellation {
  Cancellation NEVER = () -> {};

  void check();
}
