package org.seisq.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;

class ShotTimesTest {
  @TempDir Path folder;

  /** Reads a file whose lines end at each tilde. */
  private Table read(String text) throws IOException {
    return CsvFiles.readShotTimes(
        Files.writeString(folder.resolve("times.csv"), text.replace("~", "\r\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5~42~",
        "# day one~0.5~~42",
        "time~0,5~42",
        "\"time\"~\"0.5\"~\"42\"",
        "shot,Time (ms),remark~1,500,good~2,42000,",
        "Well A~~shot;shot time~;ms~1;500~2;42000"
      })
  void readsSecondsHoweverTheyAreSaved(String text) throws IOException {
    assertThat(read(text).numbers("time_s")).containsExactly(0.5, 42);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-01T10:00:00.35Z",
        "2024-03-01 10:00:00.35",
        "time~2024-03-01T11:00:00.35+01:00",
        "shot,Time (UTC)~7,2024-03-01T07:30:00.35-0230"
      })
  void readsClockTimesAsUtc(String text) throws IOException {
    assertThat(read(text).text("time")).containsExactly("2024-03-01T10:00:00.350Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time~0.5~#DIV/0!~42|\"#DIV/0!\" on line 3",
        "'#N/A~42'|\"#N/A\" on line 1",
        "shot,time~1,0.5~2,|\"\" on line 3",
        "1,30~2,42|\"1,30\" on line 1",
        "time_min~1~2|\"time_min\" on line 1",
        "0.5~-3|\"-3\" on line 2",
        "2024-03-01T10:00:00Z~42|\"42\" on line 2",
        "date,time~2024-03-01,10:00:00|\"10:00:00\" on line 2",
        "time_s,time_utc~1,2024-03-01T10:00:00Z|one column of shot times",
        "'# none yet'|no shot times"
      })
  void refusesWhatWouldLoseOrMoveAShot(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(SeisqException.class)
        .hasMessageContaining(cause);
  }
}
