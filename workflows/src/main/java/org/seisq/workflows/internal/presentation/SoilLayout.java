package org.seisq.workflows.internal.presentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.seisq.core.Table;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.SoilProfile;

/** What the site tests' results share: damping, stiffness, Vs30 and the two verdicts. */
final class SoilLayout {
  /** A velocity whose interval is wider than this share of it, either way, is rough. */
  private static final double ROUGH = 0.12;

  private SoilLayout() {}

  static String symbol(SoilProfile soil) {
    return soil.wave() == Wave.S ? "Vs" : "Vp";
  }

  private static double[] gmax(SoilProfile soil, List<LayerQ> layers) {
    return Vectors.tabulate(
        layers.size(),
        k ->
            soil.wave() == Wave.S
                ? soil.density(k) * Math.pow(layers.get(k).velocity(), 2)
                : Double.NaN);
  }

  /** Returns a profile's rows with damping, and with the stiffness that its velocities give. */
  static Table table(SoilProfile soil, QProfile profile, double hertz) {
    List<LayerQ> layers = profile.layers();
    return profile
        .table()
        .with("damping_ratio", Vectors.each(layers, l -> l.inverseQ().dampingRatio()))
        .with(
            "alpha_per_m",
            Vectors.each(layers, l -> l.inverseQ().alphaPerMetre(hertz, l.velocity())))
        .with("frequency_hz", Vectors.each(layers, l -> hertz))
        .with("gmax_pa", gmax(soil, layers));
  }

  /** Returns a profile's rows with P's velocity and the moduli, where P was measured. */
  static Table withCompression(Table rows, SoilProfile soil, QProfile profile) {
    if (soil.compression().isEmpty()) {
      return rows;
    }
    List<LayerQ> p = soil.compression().get().layers();
    double[] shear = gmax(soil, profile.layers());
    double[] ratio = poisson(soil, profile);
    double[] constrained =
        Vectors.tabulate(p.size(), k -> soil.density(k) * Math.pow(p.get(k).velocity(), 2));
    return rows.with("velocity_p_m_s", Vectors.each(p, LayerQ::velocity))
        .with("velocity_p_low_m_s", Vectors.each(p, l -> l.velocity() - l.velocityHalfWidth()))
        .with("velocity_p_high_m_s", Vectors.each(p, l -> l.velocity() + l.velocityHalfWidth()))
        .with("poisson_ratio", ratio)
        .with("youngs_modulus_pa", Vectors.tabulate(p.size(), k -> 2 * shear[k] * (1 + ratio[k])))
        .with(
            "bulk_modulus_pa",
            Vectors.tabulate(
                p.size(),
                k -> Double.isNaN(ratio[k]) ? Double.NaN : constrained[k] - 4 * shear[k] / 3))
        .with("constrained_modulus_pa", constrained)
        .with("flags_p", Lists.map(p, l -> String.join(";", Text.each(ofVelocity(l)))));
  }

  /** Returns each layer's Poisson's ratio, or NaN where P is too slow beside S for any soil. */
  private static double[] poisson(SoilProfile soil, QProfile profile) {
    return Vectors.tabulate(
        profile.layers().size(),
        k -> {
          double squared =
              Math.pow(
                  soil.compression().map(p -> p.layers().get(k).velocity()).orElse(Double.NaN)
                      / profile.layers().get(k).velocity(),
                  2);
          return squared >= 2 ? (squared - 2) / (2 * squared - 2) : Double.NaN;
        });
  }

  private static List<Flag> ofVelocity(LayerQ layer) {
    return Lists.filter(layer.flags(), SoilProfile.OF_VELOCITY::contains);
  }

  private static String velocityVerdict(LayerQ layer) {
    if (Double.isNaN(layer.velocity()) || !ofVelocity(layer).isEmpty()) {
      return "No: "
          + String.join(
              "; ",
              Lists.map(
                  Double.isNaN(layer.velocity()) ? List.of(Flag.TOO_FEW_LEVELS) : ofVelocity(layer),
                  Flag::reason))
          + ".";
    }
    return layer.velocityHalfWidth() > ROUGH * layer.velocity()
        ? "Roughly: the interval is wide."
        : layer.inverseQ().isPresent() ? "Yes" : "With care: it rests on the trigger.";
  }

  /** Files Vs30, and returns the summary of the leading profiles. */
  static Summary summary(SoilProfile soil, List<QProfile> leading, Draft draft) {
    QProfile lead = soil.lead();
    List<String> sentences = new ArrayList<>();
    soil.vs30()
        .ifPresent(
            vs30 -> {
              List<String> flags =
                  Text.each(
                      soil.timed().orElseThrow().layers().stream()
                          .filter(l -> l.top() < vs30.measuredDepth())
                          .flatMap(l -> ofVelocity(l).stream())
                          .filter(flag -> flag != Flag.MEAN_VELOCITY)
                          .distinct()
                          .toList());
              Table site = vs30.table().with("flags", List.of(String.join(";", flags)));
              draft.tables.put("site", site);
              draft.results.put("vs30_m_s", vs30.value());
              draft.results.put("site", site);
              sentences.add(
                  vs30
                      + (flags.isEmpty()
                          ? ""
                          : " It rests on layers flagged " + String.join(" and ", flags) + "."));
              draft.note("%s", sentences.get(0));
            });
    if (soil.wave() == Wave.S && soil.timed().isEmpty()) {
      sentences.add(
          "There is no Vs30 and no site class, since the data cannot tell whether the wave is S.");
      draft.warn(
          "#no-site-class: %s [Strike both ends of the beam, or label the components with"
              + " {SeismicJob.withGeometry}].",
          sentences.get(0));
    }
    String headline = String.join(" ", sentences);
    sentences.clear();
    double[] ratio = poisson(soil, lead);
    if (soil.compression().isPresent() && Double.isNaN(Vectors.sum(ratio))) {
      draft.warn(
          "#no-poisson-ratio: Some layers have no Poisson's ratio, since Vp is missing there or is"
              + " under 1.41 times Vs; [check the P wave's picks by running it alone].");
    }
    double[] gmax = gmax(soil, lead.layers());
    if (Double.isNaN(Stats.median(gmax))) {
      sentences.add("Gmax and the other moduli need a shear wave and a density.");
    }
    Summary plain = Summary.of(leading, draft, List.of("profile"), sentences, words -> words);
    Table words =
        plain
            .words()
            .select("Depth")
            .with(symbol(soil), Summary.velocities(lead))
            .with(symbol(soil) + " trusted", Summary.each(lead, SoilLayout::velocityVerdict));
    if (soil.compression().isPresent()) {
      words =
          words
              .with("Vp", Summary.velocities(soil.compression().get()))
              .with(
                  "Vp trusted", Summary.each(soil.compression().get(), SoilLayout::velocityVerdict))
              .with(
                  "Poisson's ratio",
                  Arrays.stream(ratio).mapToObj(r -> Summary.amount(r, 2, "")).toList());
    }
    words =
        Double.isNaN(Stats.median(gmax))
            ? words
            : words.with(
                "Gmax",
                Arrays.stream(gmax).mapToObj(g -> Summary.amount(g / 1e6, 3, "MPa")).toList());
    return new Summary(
        plain.figures(),
        plain.sentences(),
        words
            .with("Damping", Summary.each(lead, l -> damping(l.inverseQ())))
            .with("Q (95% interval)", Summary.each(lead, l -> Summary.q(l.inverseQ())))
            .with("Damping trusted", Summary.each(lead, l -> Verdict.of(l, lead, draft.warnings))),
        plain.methods(),
        headline);
  }

  private static String damping(InverseQ q) {
    return q.isPresent()
        ? Text.fill(
            "%s%% (%s to %s)",
            Text.number(50 * q.value(), 2),
            Text.number(50 * q.low(), 2),
            Text.number(50 * q.high(), 2))
        : "unknown";
  }
}
