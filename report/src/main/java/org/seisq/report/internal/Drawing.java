package org.seisq.report.internal;

import java.awt.image.BufferedImage;
import java.util.function.Supplier;

/**
 * A figure that has yet to be drawn.
 *
 * @param name a name fit for a file
 * @param image draws it afresh
 */
public record Drawing(String name, String caption, Supplier<BufferedImage> image) {}
