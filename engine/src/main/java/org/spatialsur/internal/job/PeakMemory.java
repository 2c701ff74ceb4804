package org.spatialsur.internal.job;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.settings.Settings;

/**
 * Predicts a job's peak memory, and refuses the job if the heap is smaller. The constants match the
 * least heaps in which the benchmarks' cases end.
 */
final class PeakMemory {
  /** Classes' data, reports and the regions that the collector leaves part full. */
  private static final double BYTES_OF_ANY_JOB = 16 << 20;

  /** Blocks of probes are this wide in each equation, until they fill so many bytes. */
  private static final double PROBE_COLUMNS = 64;

  private static final double MOST_BYTES_OF_PROBES = 32 << 20;

  /** As read, normalised in the working order, transposed and symmetrised. */
  private static final double BYTES_PER_ENTRY = 44;

  /** A dense W is neither reordered nor packed for its products. */
  private static final double BYTES_PER_DENSE_ENTRY = 32;

  /** Observation weights add another W with its transpose. */
  private static final double BYTES_PER_SCALED_ENTRY = 20;

  /** Ids, orders, row starts and the walks' scratch vectors. */
  private static final double BYTES_PER_UNIT = 100;

  /** A dummy's value with its place. */
  private static final double BYTES_PER_SPARSE_VALUE = 12;

  /** The probes of a likelihood's sandwich with their images, in each equation. */
  private static final double SANDWICH_COLUMNS = 16;

  /** A bootstrap needs room for this many draws side by side. */
  private static final double FEWEST_DRAWS = 8;

  private final Settings settings;
  private final Design design;
  private final Estimator estimator;
  private final Set<double[]> dense = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<double[]> sparse = Collections.newSetFromMap(new IdentityHashMap<>());
  private final int lags;
  private final int workingColumns;
  private final int equations;
  private final double rows;

  PeakMemory(Settings settings, Design design, boolean lagsRegressors) {
    this.settings = settings;
    this.design = design;
    estimator = Register.estimator(settings.method());
    for (Equation equation : design.equations()) {
      dense.add(equation.response().values());
      Stream.concat(equation.regressors().stream(), equation.instruments().stream())
          .map(regressor -> regressor.variable().stored())
          .forEach(values -> (values.isSparse() ? sparse : dense).add(values.entries()));
    }
    lags = estimator.spatialLags(settings) + (lagsRegressors ? 1 : 0);
    workingColumns =
        design.equations().stream()
            .mapToInt(equation -> 3 + (lagsRegressors ? 2 : 1) * equation.regressors().size())
            .sum();
    equations = design.equations().size();
    rows = (double) design.units().size() * design.periods().size();
  }

  /** Refuses fits that the heap cannot hold. */
  void requireForFits() {
    if (rows * (dense.size() + 1) > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The model has more than 2 billion data values, the most that one block can hold.\n"
              + "Use fewer regressors or units.");
    }
    require(0, "This job");
  }

  /** The tests of residuals hold each regressor and its lag, and dummies too, as dense columns. */
  void requireForResidualTests() {
    require(2.0 * (dense.size() + sparse.size()), "Testing the residuals");
  }

  /** A draw has each equation's innovations and outcomes, and the two columns of a solve. */
  void requireForRefits() {
    require(FEWEST_DRAWS * (2 * equations + 2), "The bootstrap");
  }

  private void require(double furtherColumns, String job) {
    double square = 12.0 * workingColumns * workingColumns;
    double bytes =
        BYTES_OF_ANY_JOB
            + Math.min(MOST_BYTES_OF_PROBES, Double.BYTES * PROBE_COLUMNS * equations * rows)
            + Double.BYTES * (rows * (columns() + furtherColumns) + square)
            + BYTES_PER_UNIT * design.units().size()
            + bytesOfDummies()
            + bytesOfWeights();
    Memory.require(bytes, job, "use fewer regressors or equations");
  }

  /** Returns the values held for each row: the table, the sample and its lags, and work space. */
  private double columns() {
    double sample = (dense.size() + 1.0) * (1 + lags);
    boolean sandwich =
        estimator.hasLikelihood() && settings.covariance().type() == CovarianceType.ROBUST;
    return dense.size()
        + 1
        + sample
        + (3 + (sandwich ? SANDWICH_COLUMNS : 0)) * equations
        + (settings.errorProcess() == ErrorProcess.SMA ? 3.0 * workingColumns : 0)
        + (settings.effects() != Effects.POOLED || !design.absorbed().isEmpty() ? sample : 0)
        + columnsOfIrregularEffects();
  }

  /** Returns those of the probes of effects that no rotation in time removes. */
  private double columnsOfIrregularEffects() {
    boolean ofUnits = settings.effects() == Effects.FIXED || settings.effects() == Effects.TWO_WAY;
    boolean irregular =
        !design.absorbed().isEmpty() || (ofUnits && !design.observations().isBalanced());
    return irregular && settings.standardErrors()
        ? workingColumns + equations * equations * (equations + 1) / 2.0
        : 0;
  }

  /** A dummy's lag has a value for each of its neighbours, but no more than one in a row. */
  private double bytesOfDummies() {
    double values = sparse.stream().mapToDouble(one -> one.length).sum();
    double neighbours =
        matrices().stream().mapToDouble(w -> (double) w.entries() / w.size()).max().orElse(0);
    double lagged = Math.min(values * neighbours, rows * sparse.size());
    return BYTES_PER_SPARSE_VALUE * (3 * values + lags * lagged);
  }

  private double bytesOfWeights() {
    double scaled = design.side().weights() == null ? 0 : BYTES_PER_SCALED_ENTRY;
    return matrices().stream()
        .mapToDouble(
            w -> w.entries() * ((w.isDense() ? BYTES_PER_DENSE_ENTRY : BYTES_PER_ENTRY) + scaled))
        .sum();
  }

  private Set<SparseMatrix> matrices() {
    Set<SparseMatrix> matrices = Collections.newSetFromMap(new IdentityHashMap<>());
    List.of(design.lagWeights(), design.errorWeights(), design.durbinWeights())
        .forEach(matrices::addAll);
    return matrices;
  }
}
