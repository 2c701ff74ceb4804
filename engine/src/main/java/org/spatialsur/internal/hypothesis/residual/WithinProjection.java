package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The residual maker of the effects' dummies, in two steps. The <em>leading</em> factor is the one
 * that lies within the units, or else the one with most levels, and has closed forms. The others
 * add directions, which random probes stand for if they are too many.
 */
final class WithinProjection {
  /** A residual that keeps less than this share of its error's variance says nothing about it. */
  static final double LEAST_KEPT = 0.05;

  /** Fewer groups give no usable estimate of a variance between them. */
  static final int MANY_GROUPS = 30;

  /** Up to this many units, a group's mean passes much of one unit's errors to the others. */
  private static final double SMALL_GROUP = 20;

  private static final int FEWEST_PROBES = 32;
  private static final int MOST_PROBES = 128;

  /** So many probes for each level and cell keep their error near 0.01 in a z statistic. */
  private static final double PROBES_PER_SHARE = 6e4;

  private static final int MOST_EXACT_LEVELS = 500;
  private static final double MOST_EXACT_WORK = 1e7;

  private final FixedEffects effects;
  private final Dummies dummies;
  private final Grouping units;
  private final Optional<Grouping> leading;
  private final Optional<GroupMeans> means;
  private final int[] otherLevels;
  private final long seed;
  private final Lazy<List<double[]>> otherBasis = new Lazy<>(this::orthonormalLevels);
  private final Lazy<double[]> kept = new Lazy<>(this::findKept);
  private final Map<CellForm, FormMoments> ofLeading = new HashMap<>();
  private final Map<CellForm, FormMoments> ofAll = new HashMap<>();

  WithinProjection(FixedEffects effects, long seed) {
    this.effects = effects;
    this.seed = seed;
    dummies = effects.dummies();
    units = effects.cells().byUnit();
    leading =
        dummies.groupings().stream()
            .max(Comparator.comparing(this::isWithinUnits).thenComparingInt(Grouping::groups));
    means = leading.map(groups -> GroupMeans.of(groups, effects.cells()::root));
    int place = leading.map(dummies.groupings()::indexOf).orElse(0);
    int first = dummies.groupings().stream().limit(place).mapToInt(Grouping::groups).sum();
    int end = first + leading.map(Grouping::groups).orElse(0);
    otherLevels = IntStream.range(0, dummies.levels()).filter(l -> l < first || l >= end).toArray();
  }

  FixedEffects effects() {
    return effects;
  }

  Grouping units() {
    return units;
  }

  Optional<Grouping> leading() {
    return leading;
  }

  /** Returns the leading factor's projection. */
  Optional<GroupMeans> means() {
    return means;
  }

  /** Returns the leading factor if it is the units, or spells within them. */
  Optional<Grouping> ofUnits() {
    return leading.filter(this::isWithinUnits);
  }

  /** Returns the leading factor if it has many small groups of whole units. */
  Optional<Grouping> ofSmallZones() {
    return leading.filter(
        groups ->
            groups.groups() >= MANY_GROUPS
                && groups.groups() < units.groups()
                && Arrays.stream(groups.sizes()).mapToDouble(m -> (double) m * m).sum()
                    < SMALL_GROUP * dummies.rows() * dummies.rows() / units.groups()
                && units.isNestedIn(groups));
  }

  /** Tells whether there are effects other than those of units and periods. */
  boolean hasAbsorbed() {
    return dummies.groupings().size()
        > (effects.hasUnits() ? 1 : 0) + (effects.hasPeriods() ? 1 : 0);
  }

  private boolean isWithinUnits(Grouping groups) {
    return groups.isNestedIn(units);
  }

  /** Returns the values less their effects; the same array if there are none. */
  double[] apply(double[] values) {
    if (leading.isEmpty()) {
      return values;
    }
    double[] within = values.clone();
    dummies.removeFrom(within);
    return within;
  }

  private double[] applyLeading(double[] values) {
    return means.map(factor -> factor.removedFrom(values)).orElse(values);
  }

  /** Returns the diagonal. */
  double[] kept() {
    return kept.get();
  }

  /** Returns the diagonal of the leading factor's residual maker. */
  double[] keptByLeading() {
    double[] diagonal = new double[dummies.rows()];
    Arrays.fill(diagonal, 1);
    means.ifPresent(factor -> Arrays.setAll(diagonal, cell -> 1 - factor.share(cell)));
    return diagonal;
  }

  private double[] findKept() {
    double[] diagonal = keptByLeading();
    otherDirections().forEach(v -> Vectors.add(diagonal, -1, Vectors.product(v, v)));
    return diagonal;
  }

  /** See {@link GroupMeans#forUnequalVariances}. */
  double[] forUnequalVariances(double[] weights) {
    return means.map(factor -> factor.forUnequalVariances(weights)).orElse(weights);
  }

  FormMoments momentsOfLeading(CellForm form) {
    return ofLeading.computeIfAbsent(
        form,
        key -> means.map(factor -> factor.moments(form)).orElseGet(() -> FormMoments.of(form)));
  }

  FormMoments moments(CellForm form) {
    return ofAll.computeIfAbsent(
        form,
        key ->
            momentsOfLeading(form)
                .without(otherDirections(), form, this::applyLeading, this::apply));
  }

  /** Returns the number of probes that stand for the other factors; 0 if they are taken exactly. */
  int probes() {
    double levels = otherLevels.length;
    double wanted = PROBES_PER_SHARE * levels / dummies.rows();
    int probes = (int) Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, wanted));
    boolean cheap = levels <= MOST_EXACT_LEVELS && levels * dummies.rows() <= MOST_EXACT_WORK;
    return cheap || levels <= probes ? 0 : probes;
  }

  /** Returns vectors whose outer products add up to what the other factors project on. */
  private Stream<double[]> otherDirections() {
    return probes() > 0
        ? IntStream.range(0, probes()).mapToObj(this::probe)
        : otherBasis.get().stream().map(this::column);
  }

  private double[] probe(int index) {
    double[] signs =
        Philox.signs(
            seed, Philox.RESIDUAL_PROBE_STREAM, index, dummies.rows(), 1 / Math.sqrt(probes()));
    return Vectors.plus(applyLeading(signs), -1, apply(signs));
  }

  /** Returns a combination of the other factors' dummies, less the leading factor's means. */
  private double[] column(double[] coefficients) {
    double[] byLevel = new double[dummies.levels()];
    IntStream.range(0, otherLevels.length).forEach(l -> byLevel[otherLevels[l]] = coefficients[l]);
    return applyLeading(dummies.times(new Field(1, List.of(byLevel))).part(0));
  }

  /** Returns the coefficients of orthonormal {@link #column}s, so that no column need be stored. */
  private List<double[]> orthonormalLevels() {
    int levels = otherLevels.length;
    DMatrixRMaj gram = new DMatrixRMaj(levels, levels);
    for (int l = 0; l < levels; l++) {
      double[] sums = dummies.sums(new Field(1, List.of(column(Vectors.unit(levels, l))))).part(0);
      System.arraycopy(Vectors.select(sums, otherLevels), 0, gram.data, l * levels, levels);
    }
    double[] sizes = Arrays.stream(otherLevels).mapToDouble(dummies::size).toArray();
    PivotedCholesky factor = PivotedCholesky.of(gram, sizes, 1e-9);
    DMatrixRMaj inverse = Symmetric.invertLower(factor.lower());
    double[][] basis = new double[inverse.numRows][levels];
    for (int j = 0; j < basis.length; j++) {
      for (int i = 0; i <= j; i++) {
        basis[j][factor.pivots().get(i)] = inverse.get(j, i);
      }
    }
    return List.of(basis);
  }
}
