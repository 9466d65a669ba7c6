// Each of the five papers' methods on modelled data whose Q is 40. Run: ./seisq shell examples/papers.jsh
var earth = EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(1.0 / 40);
var arrivals = Conditioning.withDefaults().apply(Noise.white(60, 1).apply(VspModeller.withDefaults().model(earth)));
var layers = Layers.of(200, 800);
void show(String method, double inverseQ) { System.out.printf(Locale.ROOT, "%s: Q = %.1f%n", method, 1 / inverseQ); }

// Keehn and Kanasewich: the spectral ratio of two levels, each windowed at its pick.
Level near = arrivals.used().get(0), far = arrivals.used().get(40);
Spectrum windowed(Level level) { return Spectrum.of(level.trace(), level.pickSeconds(), Window.withDefaults()); }
double tStar = SpectralRatio.withDefaults().withBand(Band.hertz(20, 90)).tStar(windowed(near), windowed(far));
show("Spectral ratio", tStar / (far.travelSeconds() - near.travelSeconds()));

// Pelaez and Montes: every pair of levels within a range of distances.
show("Sliding pairs", SlidingPairs.withDefaults().withPairDistance(60, 300).estimate(arrivals, layers).inverseQ()[0]);

// Munadi: the growth of the rise time, and the decay of amplitude at each frequency.
show("Rise time", RiseTime.withDefaults().between(arrivals, near, far).value());
show("Magnitude decay", MagnitudeDecay.withDefaults().estimate(arrivals, layers).inverseQ()[0]);

// Quan: the centroid's shift, and then SIRT on rays that cross one cell or both of two.
show("Centroid shift", CentroidShift.withDefaults().between(arrivals, near, far).value());
double[] tStars = CentroidShift.withDefaults().cumulative(arrivals, near).numbers("t_star_s");
double seconds = 300.0 / 2500;
var image = Sirt.withDefaults().solve(new int[] {0, 1, 1}, new int[] {0, 0, 1}, new double[] {seconds, seconds, seconds}, 2, new double[] {tStars[19], tStars[39]}).image();
show("SIRT, the lower cell", image[1]);

// Baziw and Verbeek: the fall of peak amplitudes.
show("Peak amplitudes", PeakAmplitudeInversion.withDefaults().withSpreading(1).estimate(arrivals, layers).inverseQ()[0]);
