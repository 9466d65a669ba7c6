package org.seisq.segy;

/**
 * A run of whole traces in a file, such as one shot. It is plain data, so it can be sent to another
 * machine.
 *
 * @param offset the first byte, counted from 0
 * @param length the number of bytes
 */
public record ByteRange(long offset, long length) implements java.io.Serializable {}
