package org.blindhop.bridge.run;

/** The bridge's counters since the server started, and its present load, for JMX. */
public interface FederationMXBean {
  long getOutgoingAnswered();

  long getOutgoingRefused();

  long getOutgoingFailed();

  /** The time of all outgoing requests together. */
  long getOutgoingMillis();

  long getIncomingAnswered();

  long getIncomingRefused();

  long getIncomingFailed();

  /** The time of all incoming requests together. */
  long getIncomingMillis();

  /** The traffic of requests in both directions, without background refills. */
  long getBytes();

  /** Callers with a certificate that we do not accept, or with no wire version that we do. */
  long getRejectedCallers();

  int getActiveRuns();

  int getQueuedRuns();

  int getOpenConnections();

  long getPoolBytes();
}
