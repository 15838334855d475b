package org.blindhop.bridge.connection;

import java.util.UUID;
import org.blindhop.protocols.engine.Stocks;

/** Correlations that both ends of a connection hold under one id, for one index or vault. */
public interface Pool {
  UUID id();

  /** False once they are of no more use. */
  boolean isCurrent();

  Stocks stocks();

  /** Those that a later run may still use. */
  default Stocks worthRefilling() {
    return stocks();
  }
}
