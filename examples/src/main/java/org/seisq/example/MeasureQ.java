package org.seisq.example;

import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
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

    // The layers' errors are correlated, so the error of their mean needs the covariance.
    DMatrixRMaj covariance = new DMatrixRMaj(result.recommended().covariance());
    DMatrixRMaj shares = new DMatrixRMaj(covariance.numRows, 1);
    Arrays.fill(shares.data, 1.0 / covariance.numRows);
    double error = Math.sqrt(VectorVectorMult_DDRM.innerProdA(shares, covariance, shares));
    System.out.println("The standard error of the layers' mean 1/Q is " + error);
  }
}
