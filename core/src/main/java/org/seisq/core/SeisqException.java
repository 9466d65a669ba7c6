package org.seisq.core;

/**
 * Input that SeisQ cannot use. The message is one sentence naming the cause and, if there is one,
 * the remedy; {@link #notice} has the two apart.
 */
public final class SeisqException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Notice notice;

  /** Creates the exception from a sentence fit to show a user. */
  public SeisqException(String message) {
    super(message);
    notice = Notice.plain(message);
  }

  /** Creates the exception from a sentence fit to show a user, keeping what lay behind it. */
  public SeisqException(String message, Throwable cause) {
    super(message, cause);
    notice = Notice.plain(message);
  }

  private SeisqException(Notice notice) {
    super(notice.toString());
    this.notice = notice;
  }

  /**
   * Returns the exception for a notice. What lay behind it can be added with {@link #initCause}.
   */
  public static SeisqException of(Notice notice) {
    return new SeisqException(notice);
  }

  /** Returns the message as a value, with its cause and its remedy. */
  public Notice notice() {
    return notice;
  }
}
