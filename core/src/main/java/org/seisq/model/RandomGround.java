package org.seisq.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Layers;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * A random survey's levels, formations and beds, which are a twelfth of a wavelength thick or less.
 */
final class RandomGround {
  final double[] depths;
  final Layers layers;
  final EarthModel earth;

  /** The slowness without thin beds, which do not bend rays. */
  final double[] smooth;

  /** The base of the water or the weathering. */
  final double floor;

  private final RandomVsp vsp;
  private final double[] middles;
  private final double[] velocity;
  private final double[] q;

  RandomGround(RandomVsp vsp) {
    this.vsp = vsp;
    depths = depths(vsp);
    SplittableRandom random = vsp.stream(2);
    int count = (int) vsp.number("layers");
    double bottom = vsp.number("depth");
    layers = Layers.of(spread(depths[0], bottom, random.doubles(count, 1, 2.5).toArray()));
    double wavelength = vsp.number("speed") / vsp.number("hertz");
    double bed = Math.min(wavelength / 12, bottom / 300);
    floor =
        Math.min(
            depths[0] * random.nextDouble(0.15, 0.7), vsp.is("cover", "weathering") ? 30 : bottom);
    double base = bottom + 4 * wavelength;
    double[] tops =
        Stream.of(
                spread(0, base, vsp.stream(5).doubles((int) (base / bed), 0.5, 1.5).toArray()),
                layers.boundaries(),
                new double[] {floor})
            .flatMapToDouble(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    middles =
        Vectors.tabulate(tops.length, j -> (tops[j] + tops[Math.min(j + 1, tops.length - 1)]) / 2);
    double[] speeds =
        DoubleStream.iterate(
                vsp.number("speed"), v -> v * (1 + random.nextDouble(0.1, 0.6) / count))
            .limit(count)
            .toArray();
    velocity =
        Vectors.map(
            middles,
            z -> speeds[layerAt(z)] * (1 + vsp.number("gradient") * Math.min(1, z / bottom)));
    q = quality(random);
    double[] density = Vectors.map(velocity, v -> 310 * Math.pow(v, 0.25));
    addBody(density, bed);
    double[] beds = bedding(bed / wavelength);
    for (int j = 0; middles[j] < floor; j++) {
      beds[j] = 1;
      if (!vsp.is("cover", "none")) {
        boolean water = vsp.is("cover", "water");
        velocity[j] = water ? 1500 : 0.4 * vsp.number("speed");
        density[j] = water ? 1030 : 1700;
        q[j] = water ? 1e4 : 10;
      }
    }
    smooth = Vectors.map(velocity, v -> 1 / v);
    earth =
        EarthModel.of(tops, Vectors.tabulate(tops.length, j -> velocity[j] * beds[j]))
            .withDensities(Vectors.tabulate(tops.length, j -> density[j] * Math.pow(beds[j], 0.25)))
            .withInverseQ(Vectors.map(q, x -> 1 / x));
  }

  private static double[] depths(RandomVsp vsp) {
    SplittableRandom random = vsp.stream(1);
    double[] steps =
        Vectors.tabulate(
            (int) vsp.number("levels") - 1,
            i -> vsp.is("spacing", "uneven") ? random.nextDouble(0.3, 1.7) : 1);
    for (int gap = 0; gap < 2 && vsp.is("spacing", "gaps"); gap++) {
      steps[random.nextInt(steps.length)] += random.nextDouble(0.05, 0.2) * steps.length;
    }
    return spread(vsp.number("top") * vsp.number("depth"), vsp.number("depth"), steps);
  }

  /** Returns depths from one to another, to the centimetre, with steps in given proportions. */
  private static double[] spread(double first, double last, double[] steps) {
    double[] sums = Vectors.tabulate(steps.length + 1, i -> i == 0 ? 0 : steps[i - 1]);
    Arrays.parallelPrefix(sums, Double::sum);
    return Vectors.map(
        sums, s -> Math.rint(100 * (first + (last - first) * s / sums[steps.length])) / 100);
  }

  private int layerAt(double depth) {
    return Lists.indices(layers.count() - 1, k -> depth > layers.bottom(k)).length;
  }

  private double[] quality(SplittableRandom random) {
    double low = Math.log(vsp.number("q_low"));
    double range = Math.log(vsp.number("q_high")) - low;
    List<Double> logs =
        new ArrayList<>(
            Lists.tabulate(layers.count(), k -> low + range * k / Math.max(1, layers.count() - 1)));
    Collections.shuffle(logs, new Random(random.nextLong()));
    double[] knots =
        Layers.evenly(depths[0], vsp.number("depth"), 2 * layers.count() - 1).boundaries();
    double[] values = Vectors.map(knots, z -> low + range * random.nextDouble());
    double[] quality =
        Vectors.map(
            middles,
            z ->
                Math.exp(
                    vsp.is("q_shape", "smooth")
                        ? Samples.interpolate(knots, values, z)
                        : logs.get(layerAt(z))));
    if (vsp.is("q_shape", "zone")) {
      // A gas sand: 40 m, or less in a shallow well.
      double thick = Math.min(40, 0.06 * (vsp.number("depth") - depths[0]));
      double top = depths[0] + (vsp.number("depth") - thick - depths[0]) * vsp.number("zone_at");
      double gas = random.nextDouble(8, 15);
      for (int j : between(top, top + thick)) {
        quality[j] = gas;
        velocity[j] *= 0.9;
      }
    }
    return quality;
  }

  private int[] between(double top, double bottom) {
    return Lists.indices(middles.length, j -> middles[j] >= top && middles[j] < bottom);
  }

  private void addBody(double[] density, double bed) {
    SplittableRandom random = vsp.stream(4);
    int host = layers.count() - 1 - random.nextInt(Math.max(1, layers.count() - 1));
    double slower = random.nextDouble(0.6, 0.8);
    for (int j : Lists.indices(middles.length, j -> layerAt(middles[j]) == host)) {
      if (vsp.is("body", "salt") || vsp.is("body", "basalt")) {
        velocity[j] = vsp.is("body", "salt") ? 4500 : 5500;
        density[j] = vsp.is("body", "salt") ? 2160 : 2800;
      }
      velocity[j] *= vsp.is("body", "inversion") ? slower : 1;
    }
    for (int seam = vsp.is("body", "coal") ? random.nextInt(2, 7) : 0; seam > 0; seam--) {
      double top = random.nextDouble(layers.top(host), layers.bottom(host));
      for (int j :
          between(
              top,
              top
                  + Math.max(
                      1.5 * bed, Math.min(random.nextDouble(1, 4), 0.02 * vsp.number("depth"))))) {
        velocity[j] = Math.min(2200, 0.85 * velocity[j]);
        density[j] = 1400;
      }
    }
  }

  /**
   * Returns each bed's factor on velocity. Their power falls as 1/k for beds under a wavelength.
   */
  private double[] bedding(double wavelengths) {
    SplittableRandom random = vsp.stream(3);
    double[] beds =
        Fft.filter(
            Vectors.map(middles, z -> random.nextGaussian()),
            wavelengths,
            k -> new Complex(Math.pow(1 + k * k, -0.25)));
    double mean = Stats.mean(beds);
    double scale = vsp.number("bedding") / Stats.deviation(beds);
    return Vectors.map(beds, b -> Math.exp(scale * (b - mean)));
  }

  /** Returns the integral of some property of the beds, from the surface down to a depth. */
  double integral(double depth, IntToDoubleFunction perMetre) {
    double[] tops = earth.tops;
    return Vectors.sum(
        earth.layerAt(depth) + 1,
        j ->
            (Math.min(depth, j + 1 < tops.length ? tops[j + 1] : depth) - tops[j])
                * perMetre.applyAsDouble(j));
  }
}
