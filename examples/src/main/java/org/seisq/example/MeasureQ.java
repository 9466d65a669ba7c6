package org.seisq.example;

import java.nio.file.Path;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** Runs SeisQ's main job with every method, the plug-in among them. */
public final class MeasureQ {
  private MeasureQ() {}

  /** Takes a SEG-Y file and a folder for the report. */
  public static void main(String[] args) {
    ProfileResult result = Seisq.vsp(Path.of(args[0])).withMethod("all").run();
    System.out.println(result);
    result.writeTo(Path.of(args[1]));
  }
}
