package org.seisq.text.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.internal.survey.WellPath;

/**
 * Deviation surveys and tops, as operators print them. In the samples ~ stands for a line break.
 */
class WellFilesTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("well.txt"), text.replace('~', '\n'));
  }

  /** Each is 30 degrees east of vertical from 0 to 300 units, after an arc in the first 100. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "MD,INC,AZI~0,0,~100,30,90~200,30,90~300,30,90",
        "0 0 0~100 30 90~200 30 90~300 30 90~Surveyed by a gyro on 12 May 2010",
        "1 0 0 0~2 100 30 90~3 200 30 90~4 300 30 90",
        "0 0 0 200 30 90~100 30 90 300 30 90",
        "# Survey 2 of 3~#\tDepth\tDev\tAz\tDepth\tDev\tAz#~#\t0\t0\t0\t100\t30\t90~#\t300\t30\t90",
        "Well 7, slot 3~Azi;Inc;MD~deg;deg;m~0;0;0~90;30,0;100,0~90;30;300",
        "Location 12 34 56 north~Stn Measured Depth Incl Azimuth TVD~1 0 0 0 0~2 100 30 90"
            + " 95.5~Page 2~Stn Measured Depth Incl Azimuth TVD~3 300 30 90 268.7",
        "Measured Incl Azim~Depth Angle Grid~(m) (deg) (deg)~------ ----- -----~0 0 0~100 30 90~300"
            + " 30 90",
        "md,inc,azi,note~300,30,90,TD~#150,80,10,rejected~100,30,90,~0,0,0,tie"
      })
  void aSurveyIsReadInAnyLayout(String text) throws IOException {
    WellPath path = DeviationFile.read(file(text)).path(1);
    double radius = 600 / Math.PI;
    assertThat(path.length()).isEqualTo(300);
    assertThat(path.position(300).depth()).isCloseTo(radius / 2 + 100 * Math.sqrt(3), within(1e-6));
    assertThat(path.position(300).x())
        .isCloseTo(radius * (1 - Math.sqrt(0.75)) + 100, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 0~30 0 40~60 0 80",
        "North,East,TVD~0,0,0~0,30,40~0,60,80",
        "X Y Z~5000 700 25~5030 700 -15~5060 700 -55"
      })
  void offsetsGiveThePathToo(String text) throws IOException {
    WellPath path = DeviationFile.read(file(text)).path(1);
    assertThat(path.position(path.length())).isEqualTo(Position.of(60, 80));
    assertThat(path.length()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MD (ft),Inc,Azi",
        "MD,Inc,Azi~ftKB,deg,deg",
        "Units: feet~MD,Inc,Azi",
        "md_usft,inc,azi"
      })
  void feetAreSeen(String header) throws IOException {
    assertThat(DeviationFile.read(file(header + "~0,0,0~100,1,0")).metres()).isEqualTo(0.3048);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MD,INC,AZI~0,0,0~100,x,90~200,30,90|lacks a number on line 3",
        "MD,INC,AZI~0,0,0~200,3,90~100,4,90~300,5,90|100 on line 4, after 200",
        "MD,INC,AZI~n/a,1,0~100,3,90~200,4,90|lacks a number on line 2",
        "MD,INC,AZI~0,0,0~100,215,3|inclination of 215",
        "MD,INC,AZI~2000,40,0~2100,40,0|the hole above is unknown",
        "MD,INC,AZI,TVD~0,0,0,0~1000,0.5,10,950|vertical depths 950",
        "MD,INC,AZI,East,North~0,0,0,0,0~1000,0.5,10,300,400|its offsets 500",
        "Depth,Dip,Strike~0,90,0~100,85,3|names neither"
      })
  void aFaultySurveyIsRefusedByItsCause(String text, String cause) {
    assertThatThrownBy(() -> DeviationFile.read(file(text)).path(1))
        .isInstanceOf(SeisqException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Formation,MD~Upper Shale,212~Sand 2,513.5|MD",
        "Tops of well 7~Well;Top TVD (m);Name~A;513,5;Sand 2~A;212;Upper Shale~Revised in May|TVD",
        "Upper Shale 212~Sand 2 513.5|UNSTATED",
        "212 Upper Shale~513.5 Sand 2|UNSTATED",
        "# Formation MD TVD~Upper Shale 212 200~Sand 2 513.5 490|MD",
        "Marker\tTVDSS~Upper Shale\t-212~Sand 2\t-513.5|TVDSS",
        "top_m,bottom_m,name~212,513.5,Upper Shale~513.5,600,Sand 2|GROUND"
      })
  void topsAreReadInAnyLayout(String text, TopsFile.Measure measure) throws IOException {
    TopsFile tops = TopsFile.read(file(text));
    assertThat(tops.names()).containsExactly("Upper Shale", "Sand 2");
    assertThat(tops.depths()).containsExactly(212.0, 513.5);
    assertThat(tops.measure()).isEqualTo(measure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Name,MD~A,100~B,?~C,300|no depth on line 3",
        "Name,MD~A,n/a~B,200~C,300|no depth on line 2",
        "Well,Name,MD~1,A,100~2,A,120|several wells"
      })
  void faultyTopsAreRefused(String text, String cause) {
    assertThatThrownBy(() -> TopsFile.read(file(text))).hasMessageContaining(cause);
  }
}
