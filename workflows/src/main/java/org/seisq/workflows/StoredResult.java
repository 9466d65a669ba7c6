package org.seisq.workflows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.workflows.internal.presentation.Presentation;

/**
 * A run's {@code result.json}, read back. Every release's files can be read.
 *
 * <pre>{@code
 * StoredResult earlier = StoredResult.read(Path.of("out"));
 * double q = earlier.recommended().layers().get(0).inverseQ().q();
 * }</pre>
 */
public final class StoredResult {
  private final Stored file;
  private final String version;
  private final String command;
  private final List<QProfile> profiles;
  private final List<Notice> notices;

  private StoredResult(Stored file) {
    double format = file.get("format_version").number();
    Require.that(
        format <= Presentation.FORMAT_VERSION,
        "It is in format %s; [read it with a later release].",
        format);
    this.file = file;
    version = file.get("seisq_version").text();
    command = file.get("command").text();
    Stored results = file.get("results");
    List<QProfile> plain = results.has("profile") ? results.get("profile").profiles() : List.of();
    List<double[][]> correlations =
        results.has("correlations") ? results.get("correlations").each(Stored::matrix) : List.of();
    profiles =
        Lists.tabulate(
            plain.size(),
            p ->
                correlations.size() == plain.size()
                    ? plain.get(p).withCorrelations(correlations.get(p))
                    : plain.get(p));
    notices =
        file.has("notices")
            ? file.get("notices").each(Stored::notice)
            : file.get("warnings").each(text -> Notice.of("%s", text.text()));
  }

  /**
   * Reads a {@code result.json}, or the one in a folder.
   *
   * @throws SeisqException if it is missing, damaged, or from a later format
   */
  public static StoredResult read(Path path) {
    Path json = Files.isDirectory(path) ? path.resolve("result.json") : path;
    try {
      return new StoredResult(
          Stored.parse(new String(Files.readAllBytes(json), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw WholeFile.failure("read", json, e);
    } catch (SeisqException e) {
      throw Require.refusal(e, "%s cannot be read as a result. %s", json, e.notice());
    }
  }

  /** Returns the release that wrote it. */
  public String version() {
    return version;
  }

  /** Returns the job that wrote it, such as {@code vsp}. */
  public String command() {
    return command;
  }

  /**
   * Returns every profile, without its evidence. Releases up to 1.2.0 stored no correlations
   * between layers. A crosswell result has none.
   */
  public List<QProfile> profiles() {
    return profiles;
  }

  /**
   * Returns the profile that the run recommended.
   *
   * @throws SeisqException if it has no profile
   */
  public QProfile recommended() {
    Require.that(
        !profiles.isEmpty(), "A %s result has no profile; [see its results in json()].", command);
    // Releases up to 1.2.0 put a site test's answer last.
    return profiles.stream()
        .filter(p -> p.method().equals("full-wave"))
        .findFirst()
        .orElse(profiles.get(0));
  }

  /** Returns the warnings. Those of releases 1.0.0 and 1.1.0 have no codes, and no remedy apart. */
  public List<Notice> notices() {
    return notices;
  }

  /** Returns the whole file as maps, lists, doubles, booleans and text, with NaN for null. */
  public Map<String, Object> json() {
    return file.map();
  }
}
