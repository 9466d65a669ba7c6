package org.seisq.core;

/**
 * Input that SeisQ cannot use. The message is one sentence naming the cause and, if any, the cure.
 */
public final class SeisqException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a sentence fit to show a user. */
  public SeisqException(String message) {
    super(message);
  }

  /** Creates the exception from a sentence fit to show a user, keeping what lay behind it. */
  public SeisqException(String message, Throwable cause) {
    super(message, cause);
  }
}
