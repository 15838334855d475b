package org.blindhop.protocols;

/** The two sides of a run. Wherever a vector has a part for each, the asker's comes first. */
public enum Party {
  ASKER,
  ANSWERER;

  public Party other() {
    return this == ASKER ? ANSWERER : ASKER;
  }
}
