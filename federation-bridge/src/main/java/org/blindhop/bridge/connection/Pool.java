package org.blindhop.bridge.connection;

import java.util.UUID;
import org.blindhop.protocols.engine.Stocks;

/** Correlations that both ends of a connection hold under one id, for one version of an index. */
public interface Pool {
  UUID id();

  /** False once the index has changed or is gone. */
  boolean isCurrent();

  Stocks stocks();
}
