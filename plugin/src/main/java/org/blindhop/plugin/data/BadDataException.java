package org.blindhop.plugin.data;

/**
 * The stored data breaks a rule. The message names keys and values, so it is for our own users
 * only.
 */
public final class BadDataException extends RuntimeException {
  public BadDataException(String message) {
    super(message);
  }
}
