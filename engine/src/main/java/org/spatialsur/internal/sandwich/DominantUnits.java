package org.spatialsur.internal.sandwich;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.recentred.Trial;
import org.spatialsur.internal.spatial.operator.Basis;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * The few directions U over the units that hold most of {@code tr Q_a·Q_b} under a dense W. Each
 * gets a probe of its own, and random probes need to cover only what lies outside them.
 *
 * @param images the products with each block of U
 */
record DominantUnits(FittedCells fit, Basis basis, List<UnitProducts> images)
    implements AutoCloseable {
  /** The vectors whose images under each Q and Q' span the directions. */
  private static final int SKETCH = 12;

  private static final int SKETCH_SIGNS = -5;
  private static final double TOLERANCE = 1e-4;

  /** The products with some probes, and with their parts outside U. */
  record Split(UnitProducts whole, UnitProducts outside) {}

  /** Finds the directions; there are none unless W is dense and they are few beside the units. */
  static DominantUnits of(FittedCells fit, boolean dense) {
    ComputeEngine engine = fit.work().device().engine();
    Basis basis = new Basis(engine, List.of());
    int units = fit.units().groups();
    if (!dense || 4 * SKETCH * fit.kernels().firstOfSigma() > units) {
      return new DominantUnits(fit, basis, List.of());
    }
    Trial trial = fit.trial().withTolerance(TOLERANCE);
    double[] signs = Philox.signs(0, Philox.RESIDUAL_PROBE_STREAM, SKETCH_SIGNS, units * SKETCH, 1);
    UnitProducts sketch = UnitProducts.of(fit, trial, signs, SKETCH);
    for (double[][] side : List.of(sketch.forward(), sketch.backward())) {
      for (double[] image : side) {
        try (Block block = engine.upload(units, 1, SKETCH, image)) {
          basis = basis.spanning(block);
        }
      }
    }
    List<UnitProducts> images = new ArrayList<>();
    Progress.forEach(
        "Robust covariance, main directions",
        basis.blocks(),
        block -> images.add(UnitProducts.of(fit, trial, engine.download(block), block.columns())));
    return new DominantUnits(fit, basis, images);
  }

  /** Adds U's own part of the traces. */
  void addTo(DMatrixRMaj sum) {
    for (UnitProducts image : images) {
      image.byColumn(0, 1).forEach(products -> CommonOps_DDRM.addEquals(sum, products));
    }
  }

  /** Returns the products with some probes. */
  Split split(Trial trial, double[] probes, int width) {
    if (images.isEmpty()) {
      UnitProducts whole = UnitProducts.of(fit, trial, probes, width);
      return new Split(whole, whole);
    }
    OpenEngine device = fit.work().device();
    try (Block block = device.engine().upload(fit.units().groups(), 1, width, probes)) {
      UnitProducts outside = UnitProducts.of(fit, trial, device.take(basis.outside(block)), width);
      DMatrixRMaj inside = basis.coordinates(block);
      return new Split(outside.plus(images, inside), outside);
    }
  }

  @Override
  public void close() {
    basis.close();
  }
}
