package org.seisq.model;

import java.util.List;
import org.seisq.core.Gather;
import org.seisq.core.Layers;

/**
 * A modelled VSP with its truth.
 *
 * @param earth the beds, with their intrinsic 1/Q
 * @param inverseQ each layer's time-weighted mean 1/Q, with the scattering of any thin beds or coal
 * @param bounds the Cramér–Rao bound on each layer's standard error, given a free gain and time for
 *     each level
 */
public record KnownVsp(
    Gather gather, EarthModel earth, Layers layers, List<Double> inverseQ, List<Double> bounds) {}
