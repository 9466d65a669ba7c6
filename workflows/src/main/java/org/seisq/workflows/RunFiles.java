package org.seisq.workflows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seisq.core.SeisqException;
import org.seisq.internal.files.Checksum;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Lists;
import org.seisq.text.internal.Json;

/**
 * The files that a folder's {@code result.json} says SeisQ wrote.
 *
 * @param sums each one's checksum when it was written
 * @param archive where each is to be kept, if a release that recorded no checksums wrote them
 */
record RunFiles(Map<Path, String> sums, Map<Path, Path> archive) {
  static final String RECORD = "result.json";
  static final RunFiles NONE = new RunFiles(Map.of(), Map.of());

  /** The record's own checksum is its last entry, and is of all that comes before it. */
  private static final Pattern OWN_SUM = Pattern.compile("\"([0-9a-f]{8})\"\\s*}\\s*}\\s*$");

  /**
   * Reads a folder's record. Another program's, or one that cannot be read, vouches for nothing.
   */
  static RunFiles in(Path folder) {
    try {
      String text = Files.readString(folder.resolve(RECORD));
      Stored run = Stored.parse(text);
      String version = run.get("seisq_version").text();
      List<String> names =
          Lists.filter(
              run.get("files").each(Stored::text),
              name -> name.matches("(evidence/)?[\\w-]+\\.\\w+"));
      if (!run.has("checksums")) {
        return unsigned(folder, Lists.joined(names, List.of(RECORD)), version);
      }
      Map<Path, String> sums = new HashMap<>();
      names.forEach(name -> sums.put(folder.resolve(name), run.get("checksums").get(name).text()));
      Matcher own = OWN_SUM.matcher(text);
      if (own.find() && own.group(1).equals(sum(text.substring(0, own.start())))) {
        sums.put(folder.resolve(RECORD), sum(text));
      }
      return new RunFiles(sums, Map.of());
    } catch (IOException | SeisqException notOurs) {
      return NONE;
    }
  }

  private static RunFiles unsigned(Path folder, List<String> names, String version) {
    Path kept = folder.resolve("seisq-" + version.replaceAll("[^\\w.]", ""));
    while (Files.exists(kept)) {
      kept = kept.resolveSibling(kept.getFileName() + "+");
    }
    Map<Path, Path> archive = new HashMap<>();
    for (String name : names) {
      archive.put(folder.resolve(name), kept.resolve(name));
    }
    return new RunFiles(Map.of(), archive);
  }

  /** Returns a run's record, with its files' checksums and its own. */
  static WholeFile.Content signed(Map<String, Object> record, Map<String, String> sums) {
    Map<String, String> all = new LinkedHashMap<>(sums);
    all.put(RECORD, "");
    Map<String, Object> whole = new LinkedHashMap<>(record);
    whole.put("files", List.copyOf(sums.keySet()));
    whole.put("checksums", all);
    String text = Json.format(whole);
    int at = text.lastIndexOf("\"\"");
    return WholeFile.Content.of(
        text.substring(0, at + 1) + sum(text.substring(0, at)) + text.substring(at + 1));
  }

  private static String sum(String text) {
    return Checksum.of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the hidden file that holds the checksum of one that was written alone. */
  static Path sumBeside(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".seisq");
  }

  /** Tells whether SeisQ wrote a file, in this run or alone, and nobody has changed it. */
  boolean isUnchanged(Path file) {
    try {
      String written = sums.containsKey(file) ? sums.get(file) : Files.readString(sumBeside(file));
      return Files.isRegularFile(file) && Checksum.of(file).equals(written);
    } catch (IOException noSum) {
      return false;
    }
  }
}
