package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Field;

/**
 * One stratum of a bootstrap's samples. A sample's columns are fixed ones, which hold the fitted
 * means, plus multiples of its {@link NoiseColumns}. They are shortened to their coordinates on an
 * orthonormal basis of the fixed columns, followed by one of what that leaves of the noise.
 */
final class ResampledStratum {
  private final OpenEngine device;
  private final Stratum stratum;
  private final NoiseColumns noise;

  /** The fixed columns' coordinates as rows, with room for those of the noise. */
  private final DMatrixRMaj fixed;

  private final List<Resampling> sections = new ArrayList<>();

  /**
   * Puts what all draws share on the engine, until the device closes.
   *
   * @param recipes of the columns that a refit reads
   * @param innovations the fit's own
   */
  ResampledStratum(
      OpenEngine device,
      Stratum stratum,
      DMatrixRMaj recipes,
      NoiseColumns noise,
      Field innovations,
      InnovationDraws draws) {
    this.device = device;
    this.stratum = stratum;
    this.noise = noise;
    int rows = draws.resampler().rows();
    FixedBasis basis;
    try (Block means = withoutNoise(recipes, rotated(innovations, rows), rows)) {
      basis = FixedBasis.of(device, means, stratum.observations());
    }
    fixed = new DMatrixRMaj(recipes.numCols, basis.coordinates().numCols + noise.count());
    CommonOps_DDRM.insert(basis.coordinates(), fixed, 0, 0);
    List<double[]> residuals = rotated(draws.residuals(), draws.resampler().choices());
    for (int t = 0; t < stratum.sections(); t++) {
      Block source = source(residuals, draws.resampler().choices(), t);
      Block shared = basisAndDummies(basis.values(), rows, t);
      device.onClose(() -> List.of(source, shared).forEach(Block::close));
      sections.add(new Resampling(draws.resampler(), source, noise.derivation(), shared));
    }
  }

  /** Returns what the engine does for each cross-section. */
  List<Resampling> sections() {
    return sections;
  }

  /** Returns the number of coordinates on the fixed columns. */
  int rank() {
    return fixed.numCols - noise.count();
  }

  /** Starts the sums of one draw. */
  DrawnNoise newDraw() {
    return new DrawnNoise(noise.count(), rank());
  }

  /** Returns the coordinates of a draw's columns as rows, from those of its noise. */
  DMatrixRMaj columns(DMatrixRMaj ofNoise) {
    DMatrixRMaj columns = fixed.copy();
    int length = columns.numCols;
    for (NoiseColumns.Loading loading : noise.loadings()) {
      for (int i = 0; i < length; i++) {
        columns.data[loading.working() * length + i] +=
            loading.multiple() * ofNoise.data[loading.noise() * length + i];
      }
    }
    return columns;
  }

  private Block withoutNoise(DMatrixRMaj recipes, List<double[]> innovations, int rows) {
    ComputeEngine engine = device.engine();
    List<Block> own =
        innovations.stream().map(part -> engine.upload(rows, stratum.sections(), 1, part)).toList();
    List<Block> blocks = new ArrayList<>(List.of(stratum.columns().combine(recipes)));
    noise.derivation().apply(engine, own).forEach(v -> blocks.add(stratum.centre(device, v)));
    int count = recipes.numCols;
    DMatrixRMaj mixing = CommonOps_DDRM.identity(count + noise.count(), count);
    noise
        .loadings()
        .forEach(one -> mixing.add(count + one.noise(), one.working(), -one.multiple()));
    Block means = engine.combine(blocks, mixing);
    blocks.forEach(Block::close);
    return means;
  }

  private Block source(List<double[]> residuals, int rows, int section) {
    int count = residuals.size();
    int sections = stratum.sections();
    double[] values = new double[rows * count];
    Arrays.setAll(values, k -> residuals.get(k % count)[k / count * sections + section]);
    return device.engine().upload(rows, 1, count, values);
  }

  /** Returns a section of the basis, and the orthonormal dummies whose means it has lost. */
  private Block basisAndDummies(double[] basis, int rows, int section) {
    Dummies dummies = stratum.centredBy();
    int width = Math.max(1, rank() + (dummies == null ? 0 : dummies.levels()));
    double[] values = new double[rows * width];
    for (int row = 0; row < rows; row++) {
      int from = (row * stratum.sections() + section) * rank();
      System.arraycopy(basis, from, values, row * width, rank());
      if (dummies != null) {
        int level = dummies.groupings().get(0).codes()[row];
        values[row * width + rank() + level] = dummies.entry(row) / Math.sqrt(dummies.size(level));
      }
    }
    return device.engine().upload(rows, 1, width, values);
  }

  /** Rotates each row's periods as the stratum's are: to √T times their mean, or to contrasts. */
  private List<double[]> rotated(Field field, int rows) {
    return field.parts().stream().map(part -> rotated(part, rows)).toList();
  }

  private double[] rotated(double[] cells, int rows) {
    int periods = cells.length / rows;
    double[] rotated = new double[rows * stratum.sections()];
    for (int row = 0, at = 0; row < rows; row++) {
      double sum = cells[row * periods];
      for (int t = 1; t < periods; t++) {
        double value = cells[row * periods + t];
        if (!stratum.between()) {
          rotated[at++] = (sum - t * value) / Math.sqrt(t * (t + 1.0));
        }
        sum += value;
      }
      if (stratum.between()) {
        rotated[at++] = sum / Math.sqrt(periods);
      }
    }
    return rotated;
  }
}
