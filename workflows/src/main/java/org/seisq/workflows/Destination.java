package org.seisq.workflows;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.files.Checksum;
import org.seisq.internal.files.Unfinished;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.files.WholeFolder;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * A folder or a file to write to, with the rule that protects what is there.
 *
 * <p>SeisQ replaces or deletes only what it wrote itself and nobody has changed. It knows that by
 * content: a folder's {@code result.json} holds its files' checksums, and a single file has a
 * hidden one beside it. Anything else in the way is refused, unless {@link #withOverwrite} allows
 * it. An input is never replaced.
 */
public final class Destination extends Value {
  private final Path path;
  private final boolean overwrite;
  private final List<Path> inputs;

  private Destination(Path path, boolean overwrite, List<Path> inputs) {
    super(path, overwrite, inputs);
    this.path = path;
    this.overwrite = overwrite;
    this.inputs = inputs;
  }

  /** Returns a folder for a result, or the name of a single file. */
  public static Destination of(Path path) {
    return new Destination(path, false, List.of());
  }

  /** Returns this also replacing files that SeisQ did not write, or that have been changed. */
  @Offered("overwrite: Also replace files that SeisQ did not write, or that have been changed.")
  public Destination withOverwrite(boolean on) {
    return new Destination(path, on, inputs);
  }

  /** Returns this sparing more inputs: files that a job did not read itself, such as a pilot's. */
  public Destination withInputs(List<Path> more) {
    return new Destination(path, overwrite, Lists.joined(inputs, more));
  }

  /** Returns a file in this folder, under the same rule. */
  public Destination resolve(String name) {
    return at(WholeFile.folder(path).resolve(name));
  }

  Destination at(Path other) {
    return new Destination(other, overwrite, inputs);
  }

  /** Returns the folder or the file. */
  public Path path() {
    return path;
  }

  List<Path> inputs() {
    return inputs;
  }

  /**
   * Refuses now, before any work, what would be refused when a result was written to this folder.
   *
   * @param names files that the result will have, such as {@code profile.csv}
   * @throws SeisqException if one of them cannot be replaced
   */
  public void check(String... names) {
    clearing(Lists.joined(List.of(names), List.of("report.html", RunFiles.RECORD)));
  }

  /**
   * Writes some bytes as this file, whole or not at all.
   *
   * @throws SeisqException if it cannot be replaced or written
   */
  public void write(byte[] bytes) {
    // To write the same bytes again loses nothing.
    boolean same = Files.isRegularFile(path) && Checksum.of(path).equals(Checksum.of(bytes));
    withOverwrite(overwrite || same).write(WholeFile.Content.of(bytes));
  }

  void write(WholeFile.Content content) {
    checkFile();
    Unfinished.sweep(path);
    WholeFile.write(RunFiles.sumBeside(path), WholeFile.Content.of(WholeFile.write(path, content)));
  }

  void checkFile() {
    requireFree(path, RunFiles.NONE::isUnchanged);
  }

  /** Writes a run's files and its record to this folder. Returns a warning if any were moved. */
  List<Notice> write(Map<String, WholeFile.Content> files, Map<String, Object> record) {
    List<Path> archives = new ArrayList<>();
    WholeFolder.write(
        path,
        files,
        RunFiles.RECORD,
        sums -> RunFiles.signed(record, sums),
        () -> {
          WholeFolder.Clearing clearing =
              clearing(Lists.joined(files.keySet(), List.of(RunFiles.RECORD)));
          archives.addAll(
              Stream.ofNullable(clearing.archived().get(path.resolve(RunFiles.RECORD))).toList());
          return clearing;
        });
    return Lists.map(
        archives,
        moved ->
            Notice.of(
                "#earlier-files-kept: An earlier release's results have no checksums to show"
                    + " whether they were edited, so they were moved to %s; [delete that folder if"
                    + " you do not need them].",
                String.valueOf(moved.getParent())));
  }

  private WholeFolder.Clearing clearing(List<String> names) {
    RunFiles earlier = RunFiles.in(path);
    Map<Path, Path> archived = new HashMap<>(earlier.archive());
    archived.keySet().removeIf(this::isInput);
    List<Path> targets = Lists.map(names, path::resolve);
    targets.forEach(
        target ->
            requireFree(target, file -> archived.containsKey(file) || earlier.isUnchanged(file)));
    return new WholeFolder.Clearing(
        Lists.joined(
            Lists.filter(
                earlier.sums().keySet(),
                file -> !targets.contains(file) && !isInput(file) && earlier.isUnchanged(file)),
            Lists.map(targets, RunFiles::sumBeside)),
        archived);
  }

  private void requireFree(Path file, Predicate<Path> isOurs) {
    Require.that(
        !Files.isDirectory(file),
        "%s is a folder, and is in the way of a file; [give another {writeTo}].",
        file);
    Require.that(
        !isInput(file), "Writing %s would overwrite an input; [give another {writeTo}].", file);
    Require.that(
        overwrite || !Files.exists(file, LinkOption.NOFOLLOW_LINKS) || isOurs.test(file),
        "#not-overwritten: %s was not written by SeisQ, or has been changed since, so it was not"
            + " replaced; [give another {writeTo}, or {Destination.withOverwrite(true)}].",
        file);
  }

  private boolean isInput(Path file) {
    return inputs.stream().anyMatch(input -> WholeFile.isSame(file, input));
  }
}
