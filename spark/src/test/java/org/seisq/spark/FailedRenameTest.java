package org.seisq.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.files.WholeFolder;
import org.seisq.spark.internal.HadoopStorage;

/** What a folder on Hadoop's storage keeps when renaming fails. */
class FailedRenameTest {
  @TempDir Path local;

  /** Local files under another scheme, of which some cannot be renamed. */
  public static final class Stuck extends RawLocalFileSystem {
    static volatile String names = "";

    @Override
    public URI getUri() {
      return URI.create("stuck:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return !from.getName().matches(names) && !exists(to) && super.rename(from, to);
    }
  }

  private Path failingOn(String names) throws IOException {
    Configuration settings = new Configuration();
    settings.set("fs.stuck.impl", Stuck.class.getName());
    HadoopStorage.use(settings);
    Stuck.names = names;
    Files.writeString(local.resolve("a.csv"), "old a");
    Files.writeString(local.resolve("b.csv"), "old b");
    return SeisqSpark.path("stuck://" + local);
  }

  private static void write(Path folder) {
    WholeFolder.write(
        folder,
        Map.of("a.csv", WholeFile.Content.of("new a")),
        "b.csv",
        sums -> WholeFile.Content.of("new b"),
        () -> new WholeFolder.Clearing(List.of(), Map.of()));
  }

  @Test
  void aFailedMoveLeavesItsTarget() throws IOException {
    Path file = failingOn(".*\\.part").resolve("a.csv");
    assertThatThrownBy(() -> WholeFile.write(file, WholeFile.Content.of("new a")))
        .hasMessageContaining("could not be renamed");
    assertThat(local.toFile().list()).containsOnly("a.csv", "b.csv");
    assertThat(local.resolve("a.csv")).hasContent("old a");
  }

  @Test
  void aFailedSwapIsUndone() throws IOException {
    Path folder = failingOn("\\.b.*\\.part");
    assertThatThrownBy(() -> write(folder)).hasMessageContaining("b.csv");
    assertThat(local.toFile().list()).containsOnly("a.csv", "b.csv");
    assertThat(local.resolve("a.csv")).hasContent("old a");
  }

  @Test
  void whatCannotBePutBackOutlivesTheNextRun() throws IOException {
    Path folder = failingOn("\\.b.*\\.part|b.*\\.old");
    assertThatThrownBy(() -> write(folder)).hasMessageContainingAll("are kept", ".old");
    assertThat(local.resolve("a.csv")).hasContent("old a");
    Stuck.names = "";
    write(folder);
    assertThat(WholeFile.list(local, "b.*\\.old"))
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent("old b"));
  }
}
