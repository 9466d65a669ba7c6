package org.seisq.internal.evidence;

import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/** The dip of parallel beds, as the metres that they deepen for a metre along x and along y. */
public record Dip(double east, double north) implements Evidence {
  /** No dip. */
  public static final Dip FLAT = new Dip(0, 0);

  /** Returns a dip of so many degrees, down towards an azimuth that is clockwise from y. */
  public static Dip of(double degrees, double azimuth) {
    double slope = Math.tan(Math.toRadians(degrees));
    return new Dip(
        slope * Math.sin(Math.toRadians(azimuth)), slope * Math.cos(Math.toRadians(azimuth)));
  }

  /** Returns this with a multiple of another added. */
  public Dip plus(Dip other, double times) {
    return new Dip(east + times * other.east, north + times * other.north);
  }

  /** Returns the cosine of the dip. */
  public double cosine() {
    return 1 / Math.sqrt(1 + east * east + north * north);
  }

  /**
   * Returns where a source lies once the beds are turned flat about a receiver, and stretched by
   * one over the cosine so that they keep their depths there.
   */
  public Position flattened(Position source, Position receiver) {
    if (east == 0 && north == 0) {
      return source;
    }
    double depth =
        source.depth() - east * (source.x() - receiver.x()) - north * (source.y() - receiver.y());
    double along =
        Math.pow(source.distanceTo(receiver) / cosine(), 2) - Math.pow(depth - receiver.depth(), 2);
    return new Position(receiver.x() + Math.sqrt(Math.max(0, along)), receiver.y(), depth);
  }

  @Override
  public Table table() {
    return Table.empty()
        .with("dip_degrees", new double[] {Math.toDegrees(Math.acos(cosine()))})
        .with(
            "azimuth_degrees",
            new double[] {(Math.toDegrees(Math.atan2(east, north)) + 360) % 360});
  }
}
