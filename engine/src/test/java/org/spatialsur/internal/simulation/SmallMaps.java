package org.spatialsur.internal.simulation;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Weights;

/** Weights for the simulation's tests, as arrays that a test can do its own algebra with. */
public final class SmallMaps {
  private SmallMaps() {}

  /** Returns each unit's links to the next and the one before; the ends have one neighbour. */
  public static double[][] line(int units) {
    double[][] links = new double[units][units];
    for (int i = 1; i < units; i++) {
      links[i][i - 1] = 1;
      links[i - 1][i] = 1;
    }
    return links;
  }

  /** Returns unequal one-way links around a circle, whose spectrum is not real. */
  public static double[][] oneWay(int units) {
    double[][] links = new double[units][units];
    for (int i = 0; i < units; i++) {
      links[i][(i + 1) % units] = 1;
      links[i][(i + 3) % units] = 1 + i % 4;
    }
    return links;
  }

  /** Returns the links as weights. */
  public static Weights weights(double[][] links) {
    return Weights.ofDense("map", links);
  }

  /** Returns the links with each row divided by its sum. */
  public static DMatrixRMaj rowNormalised(double[][] links) {
    DMatrixRMaj w = new DMatrixRMaj(links);
    CommonOps_DDRM.divideRows(CommonOps_DDRM.sumRows(w, null).data, w);
    return w;
  }

  /** Returns {@code a·I + b·W}. */
  public static DMatrixRMaj combination(double a, double b, DMatrixRMaj w) {
    return CommonOps_DDRM.add(a, CommonOps_DDRM.identity(w.numRows), b, w, null);
  }

  /** Returns {@code (I − c·W)⁻¹}. */
  public static DMatrixRMaj inverse(double c, DMatrixRMaj w) {
    DMatrixRMaj matrix = combination(1, -c, w);
    CommonOps_DDRM.invert(matrix);
    return matrix;
  }
}
