/** Decodes miniSEED and SAC for {@code SeismicReader}. It has no API of its own. */
module org.seisq.seed {
  requires edu.sc.seis.seedCodec;
  requires org.seisq.segy;

  provides org.seisq.segy.SeismicFormat with
      org.seisq.seed.internal.MiniSeed,
      org.seisq.seed.internal.Sac;
}
