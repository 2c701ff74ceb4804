package org.spatialsur.internal.job;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.settings.Settings;

/** Predicts a job's peak memory, and refuses the job if the heap is smaller. */
final class PeakMemory {
  /** As read, normalised in the working order, transposed and symmetrised. */
  private static final double BYTES_PER_ENTRY = 44;

  /** Observation weights add another W with its transpose. */
  private static final double BYTES_PER_SCALED_ENTRY = 20;

  /** Ids, orders, row starts and the walks' scratch vectors. */
  private static final double BYTES_PER_UNIT = 100;

  /** A dummy's value with its place. Lags hold more, up to one for each neighbour's level. */
  private static final double BYTES_PER_SPARSE_VALUE = 12;

  private PeakMemory() {}

  static void require(Settings settings, Design design, int spatialLags, boolean lagsRegressors) {
    Set<double[]> variables = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<double[]> sparse = Collections.newSetFromMap(new IdentityHashMap<>());
    int workingColumns = 0;
    for (Equation equation : design.equations()) {
      variables.add(equation.response().values());
      Stream.concat(equation.regressors().stream(), equation.instruments().stream())
          .map(regressor -> regressor.variable().stored())
          .forEach(values -> (values.isSparse() ? sparse : variables).add(values.entries()));
      workingColumns += 3 + (lagsRegressors ? 2 : 1) * equation.regressors().size();
    }
    Set<SparseMatrix> matrices = Collections.newSetFromMap(new IdentityHashMap<>());
    Stream.of(design.lagWeights(), design.errorWeights(), design.durbinWeights())
        .forEach(matrices::addAll);
    int lags = spatialLags + (lagsRegressors ? 1 : 0);
    // The table's copy, the sample and one lag's input, then the blocks of the information matrix.
    double columns =
        (variables.size() + 1.0) * (3 + lags)
            + 5.0 * design.equations().size()
            + (settings.errorProcess() == ErrorProcess.SMA ? 3.0 * workingColumns : 0);
    columns += ofEffects(settings, design, (variables.size() + 1.0) * (1 + lags), workingColumns);
    double rows = (double) design.units().size() * design.periods().size();
    double square = 12.0 * workingColumns * workingColumns;
    double bytes =
        Double.BYTES * (rows * columns + square)
            + BYTES_PER_SPARSE_VALUE
                * (3 + 2 * lags)
                * sparse.stream().mapToDouble(one -> one.length).sum()
            + BYTES_PER_UNIT * design.units().size()
            + (BYTES_PER_ENTRY + (design.side().weights() == null ? 0 : BYTES_PER_SCALED_ENTRY))
                * matrices.stream().mapToDouble(SparseMatrix::entries).sum();
    if (rows * (variables.size() + 1) > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The model has more than 2 billion data values, the most that one block can hold.\n"
              + "Use fewer regressors or units.");
    }
    Memory.require(bytes, "This job", "use fewer regressors or equations");
  }

  /**
   * Returns the further columns of effects that no rotation in time removes, and of their probes.
   */
  private static double ofEffects(Settings settings, Design design, double sample, int working) {
    boolean ofUnits = settings.effects() == Effects.FIXED || settings.effects() == Effects.TWO_WAY;
    if (design.absorbed().isEmpty() && (!ofUnits || design.observations().isBalanced())) {
      return settings.effects() == Effects.PERIOD || settings.effects() == Effects.TWO_WAY
          ? sample
          : 0;
    }
    int equations = design.equations().size();
    return sample
        + (settings.standardErrors() ? working + equations * equations * (equations + 1) / 2.0 : 0);
  }
}
