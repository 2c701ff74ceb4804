package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Comparator;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;

/**
 * Tests for shocks that many units share. Each adds up the products of all pairs of units in one
 * pass, as the square of each period's total less the units' own squares.
 */
final class CrossSectionDependence {
  /** The variance counts periods up to so far apart, which keeps its cost linear. */
  private static final int FARTHEST_LAG = 32;

  /** The bias of CD, in standard deviations, above which it would reject too often. */
  private static final double MOST_BIAS = 0.75;

  private final WithinProjection within;
  private final Grouping units;
  private final GroupMeans unitMeans;
  private final int periods;

  /** Each cell's period. */
  private final int[] period;

  /** Each cell's predecessor among its unit's, however long ago. */
  private final int[] previous;

  private final Grouping sections;
  private final Lazy<Boolean> takenByEffects = new Lazy<>(this::effectsTakePeriods);

  /** A z statistic whose distribution is that of a standardised χ² on {@code df}. */
  record Skewed(double z, double df) {
    double logPValue() {
      return df > 0 ? Tails.logChiSquared(Math.max(0, df + z * Math.sqrt(2 * df)), df) : Double.NaN;
    }
  }

  CrossSectionDependence(WithinProjection within) {
    this.within = within;
    units = within.units();
    unitMeans = GroupMeans.of(units, within.effects().cells()::root);
    sections = within.effects().cells().byPeriod();
    periods = sections.groups();
    period = Arrays.stream(sections.codes()).map(code -> sections.labels()[code]).toArray();
    previous = new int[period.length];
    int[] last = new int[units.groups()];
    Arrays.fill(last, Observations.ABSENT);
    int[][] members = sections.members();
    Arrays.sort(members, Comparator.comparingInt(cells -> period[cells[0]]));
    for (int[] cells : members) {
      for (int cell : cells) {
        previous[cell] = last[units.codes()[cell]];
        last[units.codes()[cell]] = cell;
      }
    }
  }

  /**
   * Tells whether the effects or the regressors take up the periods' means. CD is then biased, or
   * diverges with the number of periods (Juodis and Reese, 2022).
   */
  boolean isBiased(Annihilator annihilator) {
    return takenByEffects.get()
        || takenByRegressors(annihilator)
            > Math.min(MOST_BIAS * Math.sqrt(2 * (periods - 1.0)), (periods - 1) / 2.0);
  }

  /** Tries the effects on a pattern that depends on the period alone. */
  private boolean effectsTakePeriods() {
    double[] pattern = new double[period.length];
    Arrays.setAll(
        pattern, cell -> within.effects().cells().root(cell) * Math.sin(period[cell] + 1.0));
    double[] waves = centred(pattern);
    return Vectors.norm(within.apply(waves)) < 0.99 * Vectors.norm(waves);
  }

  /** Returns how many dimensions of the periods' means the regressors take: one for a trend. */
  private double takenByRegressors(Annihilator annihilator) {
    double taken = 0;
    for (double[] v : annihilator.basis()) {
      double[] totals = GroupSums.of(sections, centred(v));
      for (int t = 0; t < periods; t++) {
        taken += totals[t] * totals[t] / sections.sizes()[t];
      }
    }
    return taken;
  }

  /** Tells whether every unit is there in every period. */
  boolean isComplete() {
    return period.length == (long) units.groups() * periods;
  }

  /** Returns Pesaran's (2004) {@code √(2T/(N(N − 1)))·Σ_{i<j} r_ij}, for a balanced panel. */
  double pesaran(EquationResiduals residuals) {
    double[] e = centred(residuals.values());
    double[] squares = GroupSums.of(units, e, e);
    double negligible = 1e-20 * Vectors.mean(squares);
    double[] z = new double[e.length];
    Arrays.setAll(
        z,
        i ->
            squares[units.codes()[i]] > negligible
                ? e[i] / Math.sqrt(squares[units.codes()[i]])
                : 0);
    double count = Arrays.stream(squares).filter(square -> square > negligible).count();
    return pairProducts(z) * Math.sqrt(periods / (2 * count * (count - 1)));
  }

  /** Returns CD with covariances for correlations, and a variance from the data. */
  Skewed robust(EquationResiduals residuals) {
    return studentised(centred(residuals.values()), takenByRegressors(residuals.annihilator()));
  }

  /** Returns the same after a random sign for each unit, as in Juodis and Reese (2022). */
  Skewed weighted(EquationResiduals residuals, long seed) {
    double[] signs = Philox.signs(seed, Philox.SIGN_STREAM, 0, units.groups(), 1);
    double[] e = centred(residuals.values());
    Arrays.setAll(e, i -> e[i] * signs[units.labels()[units.codes()[i]]]);
    return studentised(e, 0);
  }

  /** The periods' totals are normal, so their squares are near a χ² (Satterthwaite, 1946). */
  private Skewed studentised(double[] e, double taken) {
    double[] squares = GroupSums.of(units, e, e);
    double total = Vectors.sum(squares);
    double pairs = squaredPairProducts(e);
    double df = (total * total - Vectors.dot(squares, squares)) / pairs;
    // A shock that all share lowers that count, but not what the regressors take of it.
    double share = taken / (periods - 1);
    return new Skewed(
        (pairProducts(e) + share * total) / Math.sqrt(2 * pairs * (1 - share)), df * (1 - share));
  }

  /** Returns {@code Σ_{i≠j} e_i·e_j}, where e_i holds unit i's periods. */
  private double pairProducts(double[] e) {
    double[] totals = GroupSums.of(sections, e);
    return Vectors.dot(totals, totals) - Vectors.dot(e, e);
  }

  /** Returns {@code Σ_{i≠j} (e_i·e_j)²}, from the products of pairs of periods. */
  private double squaredPairProducts(double[] e) {
    double[][] products = new double[within.effects().cells().periods()][FARTHEST_LAG + 1];
    double own = 0;
    for (int cell = 0; cell < e.length; cell++) {
      for (int other = cell;
          other != Observations.ABSENT && period[cell] - period[other] <= FARTHEST_LAG;
          other = previous[other]) {
        double product = e[cell] * e[other];
        products[period[cell]][period[cell] - period[other]] += product;
        own += (other == cell ? 1 : 2) * product * product;
      }
    }
    return Arrays.stream(products)
            .mapToDouble(row -> 2 * Vectors.dot(row, row) - row[0] * row[0])
            .sum()
        - own;
  }

  private double[] centred(double[] values) {
    return unitMeans.removedFrom(values);
  }
}
