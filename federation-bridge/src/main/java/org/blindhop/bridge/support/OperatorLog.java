package org.blindhop.bridge.support;

/** The server's log. Nothing private goes here: no key, weight or distance. */
public interface OperatorLog {
  void info(String message);

  void warn(String message);
}
