package org.spatialsur.internal.spatial.operator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.LogDetMethod;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.compute.Substitution;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.ordering.AssemblyTree;
import org.spatialsur.internal.spatial.ordering.MinimumDegree;

/** Sparse factorisations of {@code I − cW} in a fill-reducing order. */
public final class Factorizer {
  private static final int BYTES_PER_ENTRY = 12;

  /** An entry of a factor that is smaller changes less than the rounding of the unit diagonal. */
  private static final double BELOW_ROUNDING = 1e-17;

  /** Products of smaller entries would soon be subnormal. */
  private static final double NEAR_UNDERFLOW = 1e-140;

  private static final double WELL_SCALED = 10;

  /** The entries that one array can hold. */
  private static final int MOST_WAITING = Integer.MAX_VALUE - 8;

  private static final int MOST_KEPT = 64;
  private static final double KEPT_BYTES = Math.min(3e8, Runtime.getRuntime().maxMemory() / 8.0);

  private final SpatialOperator operator;
  private final Lazy<FrontPlan> bothWays;
  private final Lazy<FrontPlan> forDeterminants;
  private final Map<Double, Lazy<Optional<FrontFactors>>> latest = new LinkedHashMap<>();
  private MinimumDegree.@Nullable Result ordering;

  /** The work that an abandoned ordering has shown to be too little. */
  private double exceeded;

  Factorizer(SpatialOperator operator) {
    this.operator = operator;
    bothWays = new Lazy<>(() -> plan(operator.matrix(), operator.transposed()));
    forDeterminants =
        new Lazy<>(() -> operator.hasRealSpectrum() ? plan(operator.similar()) : bothWays.get());
  }

  private FrontPlan plan(SparseMatrix... sides) {
    return new FrontPlan(AssemblyTree.of(ordering()), sides);
  }

  private synchronized MinimumDegree.Result ordering() {
    if (ordering == null) {
      ordering = MinimumDegree.order(operator.matrix(), operator.transposed());
    }
    return ordering;
  }

  /** Whether {@link #work} is within a limit; if it is far beyond, the ordering stops early. */
  public synchronized boolean takesAtMost(double limit) {
    if (ordering == null && limit > exceeded) {
      // With room to spare, a slightly higher limit needs no second attempt.
      ordering =
          MinimumDegree.orderWithin(operator.matrix(), operator.transposed(), 2 * limit)
              .orElse(null);
      exceeded = 2 * limit;
    }
    return ordering != null && work() <= limit;
  }

  /** Returns the multiply-adds of one factorisation, with an allowance for each entry. */
  public double work() {
    return (operator.hasRealSpectrum() ? 1 : 2)
        * (ordering().work() + 40.0 * ordering().factorEntries());
  }

  /**
   * Returns {@code ln|I − cW|} at each point, or NaN where the factorisation fails.
   *
   * <p>In W's range no pivoting is needed. {@code I − cW} is diagonally dominant after a scaling
   * while |c| is below 1 / the spectral radius, and further left its symmetric part is definite.
   */
  public double[] logDeterminants(double[] points) {
    FrontPlan fronts = forDeterminants.get();
    double bytes = Multifrontal.bytes(fronts);
    double resident = 10.0 * BYTES_PER_ENTRY * operator.matrix().entries();
    String alternative = "use " + Option.LOGDET.with(LogDetMethod.STOCHASTIC);
    if (fronts.mostWaiting() > MOST_WAITING) {
      throw new InputException(
          "W's links are too far-reaching for the exact log-determinant, so " + alternative + ".");
    }
    Memory.require(resident + bytes, "The exact log-determinant", alternative);
    int threads = operator.threads();
    while (threads > 1 && !Memory.fits(resident + 2 * threads * bytes)) {
      threads--;
    }
    double negligible = operator.hasRealSpectrum() ? BELOW_ROUNDING : negligible();
    double[] values = new double[points.length];
    try (Progress.Steps steps =
        Progress.count("Exact log-determinant", points.length * fronts.steps())) {
      Parallel.forEachWithWorkspace(
          threads,
          points.length,
          () -> {
            Multifrontal workspace = new Multifrontal(fronts, negligible, steps);
            return i -> values[i] = workspace.logDeterminant(points[i]);
          });
    }
    for (int i = 0; i < points.length; i++) {
      if (!Double.isFinite(values[i])) {
        values[i] =
            operator.hasRealSpectrum()
                ? Double.NaN
                : PivotingLu.logDeterminant(operator.matrix(), ordering().order(), points[i]);
      }
    }
    return values;
  }

  /** Returns the multiply-adds of {@link #solve} for one column, once c has its factors. */
  public double solveWork() {
    return 2.0 * ordering().factorEntries();
  }

  /** Returns the bytes of the factors that {@link #solve} keeps for one c. */
  public double solveBytes() {
    // Merged fronts hold about as many zeros as entries.
    return 2.0 * Double.BYTES * solveWork();
  }

  /** Solves with {@code I − cW} or its transpose; the right-hand side has one row a unit. */
  double[] solve(boolean transposed, double c, double[] rightHandSide) {
    SparseMatrix mirrored = transposed ? operator.matrix() : operator.transposed();
    return factors(c)
        .map(factors -> factors.solve(transposed, rightHandSide))
        .orElseGet(() -> PivotingLu.solve(mirrored, ordering().order(), c, rightHandSide));
  }

  /**
   * Returns the solve with {@code I − cW} for an engine, without its negligible multiples; nothing
   * if it would need pivoting.
   */
  public Optional<Substitution> substitution(double c, double negligible) {
    return factors(c).map(factors -> factors.substitution(negligible));
  }

  /** The same few parameters are solved with again and again, so the latest factors are kept. */
  private Optional<FrontFactors> factors(double c) {
    Lazy<Optional<FrontFactors>> factors;
    synchronized (latest) {
      factors =
          latest.computeIfAbsent(
              c, key -> new Lazy<>(() -> FrontFactors.of(bothWays.get(), negligible(), c)));
      if (latest.size() > Math.max(1, Math.min(MOST_KEPT, KEPT_BYTES / solveBytes()))) {
        latest.remove(latest.keySet().iterator().next());
      }
    }
    return factors.get();
  }

  /** Where W's rows differ widely in scale, huge entries may multiply tiny ones. */
  private double negligible() {
    double largest = 0;
    for (double sum : operator.rowSums()) {
      largest = Math.max(largest, sum);
    }
    return largest <= WELL_SCALED * operator.radius() ? BELOW_ROUNDING : NEAR_UNDERFLOW;
  }
}
