package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.files.WholeFolder;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.ShotEngine;
import org.seisq.workflows.ShotTask;
import org.seisq.workflows.VspJob;

/** A folder holds one whole run, and nothing stale is taken for fresh. */
class WholeRunsTest {
  @TempDir Path folder;

  private static ProfileResult run(String method) {
    return Seisq.vsp(Project.data("misreads/meaning/control.sgy"))
        .withLayers(200, 500, 800)
        .withMethod(method)
        .run();
  }

  private static Map<String, Integer> contents(Path out) throws IOException {
    Map<String, Integer> found = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        found.put(out.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return found;
  }

  @Test
  void runsIntoOneFolderLeaveOneOfThemWholeAndTheUsersFiles() throws IOException {
    List<ProfileResult> runs = List.of(run("joint"), run("centroid"));
    Path shared = Files.createDirectory(folder.resolve("both"));
    Files.writeString(shared.resolve("mine.csv"), "kept");
    Stream.of(0, 1, 0, 1)
        .map(
            k ->
                CompletableFuture.runAsync(
                    () -> runs.get(k).writeTo(shared), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    Map<String, Integer> left = contents(shared);
    assertThat(left.remove("mine.csv")).isNotNull();
    runs.get(0).writeTo(folder.resolve("0"));
    runs.get(1).writeTo(folder.resolve("1"));
    assertThat(List.of(contents(folder.resolve("0")), contents(folder.resolve("1"))))
        .contains(left);
  }

  @Test
  void aFileThatCannotBeWrittenLeavesTheOldRun() throws IOException {
    WholeFolder.write(
        folder,
        Map.of("a.csv", out -> out.write(1), "evidence/b.csv", out -> out.write(1)),
        "record",
        sums -> out -> {},
        () -> new WholeFolder.Clearing(List.of(), Map.of()));
    Map<String, Integer> before = contents(folder);
    Map<String, WholeFile.Content> failing =
        Map.of(
            "a.csv",
            out -> out.write(2),
            "evidence/b.csv",
            out -> {
              throw new IOException("no room");
            });
    assertThatThrownBy(
            () ->
                WholeFolder.write(
                    folder,
                    failing,
                    "record",
                    sums -> out -> {},
                    () -> new WholeFolder.Clearing(List.of(folder.resolve("a.csv")), Map.of())))
        .hasMessageContainingAll("b.csv", "no room");
    assertThat(contents(folder)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptedFilterLeavesNoPartFile(boolean killed) throws Exception {
    Trace trace =
        Trace.of(new Random(1).doubles(30_000).toArray(), 0.001).withReceiver(Position.of(0, 1));
    SeismicFiles.write(
        Gather.of(Collections.nCopies(200, trace).stream().toList()), folder.resolve("long.sgy"));
    Path out = Files.createDirectory(folder.resolve("out")).resolve("sharp.sgy");
    Process process =
        new ProcessBuilder(
                Lists.joined(
                    Project.java(),
                    List.of(
                        "compensate",
                        folder.resolve("long.sgy").toString(),
                        "--q=60",
                        "--out=" + out)))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Browser.await(() -> !contents(folder.resolve("out")).isEmpty());
    if (killed) {
      process.destroyForcibly().waitFor();
      assertThat(contents(folder.resolve("out"))).hasSize(1);
      Project.seisq(
              "compensate", Project.data("misreads/meaning/control.sgy"), "--q=60", "--out", out)
          .succeeded();
    } else {
      process.destroy();
      process.waitFor();
    }
    assertThat(contents(folder.resolve("out")).keySet())
        .isEqualTo(killed ? Set.of("sharp.sgy", ".sharp.sgy.seisq") : Set.of());
  }

  private static void spoil(Path file) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 2] ^= 1;
    Files.setLastModifiedTime(Files.write(file, bytes), time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"three.sgy", "picks.csv"})
  void contentIsComparedAndNotSizeOrDate(String changed) throws IOException {
    Path file =
        Files.write(
            folder.resolve("three.sgy"),
            Files.readAllBytes(Project.data("misreads/runs/three.sgy")));
    Path table = Files.writeString(folder.resolve("picks.csv"), "trace,pick_s,remark\n1,,ab\n");
    VspJob job = Seisq.vsp(file).withPicks(table).withLayers(200, 1150);
    job.runPerShot(folder.resolve("out"));
    assertThat(job.runPerShot(folder.resolve("out")).notes().toString()).contains("Resumed");
    spoil(folder.resolve(changed));
    assertThat(job.runPerShot(folder.resolve("out")).notes().toString()).doesNotContain("Resumed");

    ShotEngine stale =
        (tasks, reports) -> {
          try {
            spoil(folder.resolve(changed));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          tasks.stream().map(ShotTask.worker(job)).forEach(reports);
        };
    assertThatThrownBy(() -> job.runPerShot(folder.resolve("other"), stale))
        .hasMessageContainingAll(changed, "other content");
  }
}
