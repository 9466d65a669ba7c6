package org.seisq.das.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicFormat;

/** Tells the makers' HDF5 layouts apart by their contents, and reads the plainer ones. */
final class Makers {

  private static final String NEUBREX_INTERVAL = "TimeSamplingInterval(seconds)";

  private Makers() {}

  static Matrix describe(Hdf5File file, SeismicFormat.Hints hints, Description found) {
    if (file.isCut()) {
      found.cutShort(
          Text.fill(
              "it has %s of its %s bytes",
              file.source.size, file.getSuperblock().getEndOfFileAddress()));
    }
    Hdf5Node root = file.root();
    if (!hints.dataSet().isEmpty() || Labelled.isSelfDescribing(root)) {
      return Labelled.describe(root, hints, found);
    }
    Set<String> names = root.names();
    if (names.contains("DasRawData")) {
      return gdr(root, found);
    }
    if (names.contains("Acquisition")) {
      return Prodml.describe(needed(root, "Acquisition"), found);
    }
    if (names.contains("Acoustic")) {
      Hdf5Node data = needed(root, "Acoustic");
      return data.attributes().containsKey(NEUBREX_INTERVAL)
          ? neubrex(data, found)
          : Silixa.hdf5(data, found);
    }
    if (names.contains("DAS") && names.contains("ProcessingServer")) {
      return apSensing(root, found);
    }
    if (names.contains("data") && root.find("header").filter(Hdf5Node::isGroup).isPresent()) {
      return optoDas(root, found);
    }
    if (root.attributes().containsKey("data_product") || names.contains("data_product")) {
      return terra15(root, found);
    }
    return Febus.describe(root, found).orElseGet(() -> Labelled.describe(root, hints, found));
  }

  static Hdf5Node needed(Hdf5Node group, String path) {
    return group
        .find(path)
        .orElseThrow(
            () ->
                Require.refusal(
                    "%s is cut short or incomplete: it has no %s in %s.",
                    group.file.source.path, path, group.getPath()));
  }

  /** Returns a data set of samples on so many axes. */
  static Hdf5Array samples(Hdf5Node data, int axes, Description found) {
    Require.that(
        !data.isGroup(),
        "%s has a group at %s, where its samples should be.",
        found.path,
        data.getPath());
    Hdf5Array array = new Hdf5Array(data);
    Require.that(
        array.shape.length == axes,
        "%s has %s axes in %s, where this format has %s.",
        found.path,
        array.shape.length,
        data.getPath(),
        axes);
    found.format += ", " + array.encoding;
    if (array.unfinished) {
      found.warn(
          "#never-written: Part of %s was never written, and reads as its fill value.",
          data.getPath());
    }
    return array;
  }

  static Matrix matrix(Hdf5Node data, boolean timeFirst, Description found) {
    return samples(data, 2, found).matrix(timeFirst);
  }

  /** Returns samples whose axes are told apart by name, or by a stated number of channels. */
  static Matrix matrix(Hdf5Node data, String axes, double channels, Description found) {
    Hdf5Array array = samples(data, 2, found);
    String names = axes.toLowerCase(Locale.ROOT).replaceFirst("^\\W+", "");
    if (names.contains("freq")) {
      throw found.notWaveforms("spectra (its axes are " + axes + ")");
    }
    boolean named = names.contains("time");
    boolean timeFirst =
        named ? names.startsWith("time") : array.shape[1] == channels || array.shape[0] != channels;
    if (named
        && array.shape[timeFirst ? 1 : 0] != channels
        && array.shape[timeFirst ? 0 : 1] == channels) {
      found.warn(
          "#axes-doubtful: The axes are named \"%s\" and were read so, but the one named time is as"
              + " long as the stated number of channels.",
          axes);
    }
    return array.matrix(timeFirst);
  }

  private static Matrix gdr(Hdf5Node root, Description found) {
    found.format = "GDR HDF5 (DAS-RCN)";
    Hdf5Node data = needed(root, "DasRawData/RawData");
    Hdf5Node stated = root.find("DasMetadata/Interrogator/Acquisition").orElse(root);
    found.show(stated.attributes());
    found.interval =
        Stated.interval(
            stated.number("AcquisitionSampleRate"), stated.unitOf("AcquisitionSampleRate"));
    found.spacing = stated.metres("SpatialSamplingInterval");
    found.gauge = stated.metres("GaugeLength");
    found.unit = Stated.first(stated.string("UnitOfMeasure"));
    found.start = Stated.time(stated.string("AcquisitionStartTime"));
    Matrix samples =
        matrix(data, data.string("DasDimensions"), stated.number("NumberOfChannels"), found);
    root.array("DasRawData/DasTimeArray")
        .ifPresent(times -> new Stamps(times, 1e-9).time(samples.times(), found));
    return samples;
  }

  private static Matrix neubrex(Hdf5Node data, Description found) {
    found.format = "Neubrex HDF5";
    found.show(data.attributes());
    // Single precision holds seven digits.
    found.interval = Text.rounded(data.number(NEUBREX_INTERVAL), 7);
    found.spacing = data.metres("SpatialSamplingInterval");
    found.firstDistance =
        Stated.metres(
            data.number("StartPosition"), data.string("StartStopPositionUnit"), found.path);
    found.gauge = data.metres("GaugeLength");
    found.quantity = data.string("DataType");
    found.unit = data.string("DataPhysicalUnit");
    found.start =
        Stated.time(data.string("GPSTimeStamp(UTC)"))
            .or(() -> Stated.time(data.string("CPUTimeStamp(UTC)")));
    double before = data.number("PreTriggerPeriod(seconds)") / found.interval;
    if (data.number("TriggeredMeasurement") == 1 && before >= 0) {
      found.trigger = OptionalDouble.of(Math.rint(before) * found.interval);
    }
    return matrix(data, true, found);
  }

  private static Matrix apSensing(Hdf5Node root, Description found) {
    found.format = "AP Sensing HDF5" + version(root.number("FileVersion"));
    found.show(root.attributes());
    found.interval = 1 / root.number("ProcessingServer/DataRate");
    found.spacing = root.metres("ProcessingServer/SpatialSampling");
    found.firstDistance = root.metres("DAQ/PositionStart");
    found.gauge = root.metres("ProcessingServer/GaugeLength");
    found.quantity = root.string("ProcessingServer/DataType");
    found.start = Stated.time(root.string("Metadata/Timestamp"));
    return matrix(needed(root, "DAS"), "", root.number("DAQ/SpatialPoints"), found);
  }

  private static String version(double number) {
    return Double.isNaN(number) ? "" : Text.fill(" version %s", number);
  }

  private static Matrix optoDas(Hdf5Node root, Description found) {
    found.format = "ASN OptoDAS HDF5" + version(root.number("fileVersion"));
    Hdf5Node header = needed(root, "header");
    Stream.of("name", "experiment", "instrument", "dataScale")
        .forEach(key -> found.show(Map.of(key, header.string(key))));
    found.interval =
        Stated.first(header.number("dt"), header.number("dimensionRanges/dimension0/unitScale"));
    found.gauge = header.number("gaugeLength");
    found.scale = Stated.first(header.number("dataScale"), 1);
    found.wrapRange = Math.abs(Stated.first(header.number("spatialUnwrRange"), 0));
    found.quantity = header.string("name");
    found.unit = header.string("unit");
    found.start = Stated.epoch(header.number("time"));
    Optional<Hdf5Array> listed =
        header.array("channels").filter(array -> array.size() <= FibreRecording.MOST_CHANNELS);
    Matrix samples =
        matrix(
            needed(root, "data"),
            header.string("dimensionNames"),
            listed.map(array -> (double) array.size()).orElse(Double.NaN),
            found);
    // After decimation dx is not the spacing, so without the channels' numbers there is none.
    listed
        .filter(array -> array.size() == samples.channels())
        .ifPresent(
            array ->
                found.place(
                    array.values(0, (int) array.size()),
                    Stated.first(
                        header.number("dx"),
                        header.number("dimensionRanges/dimension1/unitScale"))));
    if (header.array("missingSamples").isPresent()) {
      found.warn("#time-gaps: The file lists missing samples, so the record has gaps.");
    }
    return samples;
  }

  private static Matrix terra15(Hdf5Node root, Description found) {
    found.format = "Terra15 HDF5" + version(root.number("file_version"));
    found.show(root.attributes());
    found.quantity = root.attributes().getOrDefault("data_product", "");
    found.unit = root.string("data_product_units");
    found.interval = root.number("dt_computer");
    found.spacing = root.number("dx");
    found.firstDistance = root.number("sensing_range_start");
    found.gauge = root.number("gauge_length");
    Hdf5Node product =
        needed(root, root.names().contains("data_product") ? "data_product" : found.quantity);
    Matrix all = matrix(needed(product, "data"), "", root.number("nx"), found);
    Optional<Stamps> stamps =
        Stream.of("gps_time", "posix_time")
            .flatMap(name -> product.array(name).stream())
            .map(array -> new Stamps(array, 1))
            .filter(times -> times.seconds(0) > 0)
            .findFirst();
    long recorded =
        stamps
            .filter(times -> times.size() >= all.times())
            .map(times -> Math.min(all.times(), times.set()))
            .orElse(all.times());
    if (recorded < all.times()) {
      found.warn(
          "#recording-stopped: The recording stopped early: the last %s of %s samples have no time,"
              + " and were left out.",
          all.times() - recorded, all.times());
    }
    stamps.ifPresent(times -> times.time(recorded, found));
    double line = root.number("trigger_start_line");
    if (line >= recorded) {
      found.warn(
          "#implausible-value: The file gives %s as its %s, which cannot be right and was ignored.",
          line, "trigger_start_line");
    } else if (line >= 0) {
      found.trigger = OptionalDouble.of(Math.floor(line) * found.interval);
    }
    return all.upTo(recorded);
  }
}
