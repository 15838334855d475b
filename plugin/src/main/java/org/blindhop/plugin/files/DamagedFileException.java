package org.blindhop.plugin.files;

import java.io.IOException;

/** A file is not what was written. The message is a clause that says how, and quotes none of it. */
public final class DamagedFileException extends IOException {
  public DamagedFileException(String clause) {
    super(clause);
  }
}
