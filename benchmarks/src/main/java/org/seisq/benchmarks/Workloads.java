package org.seisq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;

/** The commands that are timed, each with its inputs. */
final class Workloads {
  static final String LAYERS = "--layers=200,500,800,1100,1400";

  /** A command's words. Its output's path is added last, if they end in {@code --out}. */
  record Work(String title, List<String> words, boolean released) {
    Work(String title, String... words) {
      this(
          title,
          Lists.joined(List.of(words), words[0].equals("info") ? List.of() : List.of("--out")),
          !Set.of("sonic", "plan").contains(words[0]));
    }
  }

  private Workloads() {}

  static String survey(int channels, int shots) throws IOException {
    Path file = Inputs.file(channels + "x" + shots + ".sgy");
    return (Files.exists(file) ? file : Surveys.write(file, channels, shots)).toString();
  }

  private static String file(String name, Gather gather) {
    SeismicFiles.write(gather, Inputs.file(name + ".sgy"));
    return Inputs.file(name + ".sgy").toString();
  }

  private static String file(String name, Table table) {
    CsvFiles.write(table, Inputs.file(name + ".csv"));
    return Inputs.file(name + ".csv").toString();
  }

  /** Returns every command, on an input so many times the small one. */
  static List<Work> modelled(int times) throws IOException {
    int sensors = (int) Math.round(70 * Math.sqrt(times));
    Table model =
        Table.empty()
            .with("top_m", new double[] {0, 600})
            .with("bottom_m", new double[] {600, 1400})
            .with("velocity_m_s", new double[] {2200, 2800})
            .with("q", new double[] {40, 80});
    String channels = survey(500 * times, 1);
    return List.of(
        new Work("`vsp`, 81 levels", "vsp", survey(81 * times, 1)),
        new Work("`vsp`, 500 channels", "vsp", channels),
        new Work(
            "`vsp --per-shot`, 8 shots of 1000 channels",
            "vsp",
            survey(1000, 8 * times),
            "--per-shot",
            LAYERS),
        new Work(
            "`downhole`, 20 levels", "downhole", file("soil" + times, Surveys.soil(20 * times))),
        new Work(
            "`crosshole`, 20 depths",
            "crosshole",
            file(
                "holes" + times,
                Surveys.stations(20 * times, 400, 1500, Position.of(4, 0), Position.of(8, 0))),
            "--wave=p"),
        new Work(
            "`sonic`, 200 stations",
            "sonic",
            file(
                "sonic" + times,
                Surveys.stations(
                    200 * times,
                    20_000,
                    5000,
                    Position.of(0, -1),
                    Position.of(0, -1.5),
                    Position.of(0, -2)))),
        new Work("`log`, 6000 samples", "log", file("log" + times, Surveys.log(6000 * times))),
        new Work(
            "`crosswell`, 4900 rays",
            "crosswell",
            file("rays" + times, Surveys.rays(sensors)),
            "--cell=3"),
        new Work(
            "`plan`, 81 levels",
            "plan",
            "--model=" + file("model", model),
            "--levels=200,1400," + 15.0 / times,
            "--frequency=50",
            "--snr=30"),
        new Work(
            "`compensate`, 1000 traces",
            "compensate",
            CompensationSpeed.section(1000 * times).toString(),
            "--q=150",
            "--reference-hz=50"),
        new Work("`convert`, 500 channels", "convert", channels),
        new Work("`info`, 500 channels", "info", channels));
  }

  /** Returns some commands on the independent modellers' surveys, or none without their folder. */
  static List<Work> shared(Path data) {
    UnaryOperator<String> file = name -> data.resolve("synthetic").resolve(name).toString();
    return !Files.isDirectory(data)
        ? List.of()
        : List.of(
            new Work("`vsp`, a walkaway", "vsp", file.apply("campaigns/walkaway/survey.sgy")),
            new Work("`downhole`, a cone test", "downhole", file.apply("soils/cone/survey.sgy")),
            new Work(
                "`crosswell`, 4900 traces",
                "crosswell",
                file.apply("crosswell/panel.sgy"),
                "--cell=3"),
            new Work(
                "`crosswell`, four wells in 3-D",
                "crosswell",
                file.apply("panels/wells/rays.csv")));
  }
}
