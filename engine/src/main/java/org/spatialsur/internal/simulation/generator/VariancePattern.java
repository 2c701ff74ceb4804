package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.OptionText;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.options.ValueType;
import org.spatialsur.internal.stats.Vectors;

/** What the innovations' variances follow, from one cell to the next. */
public final class VariancePattern {
  private enum Family {
    NONE,
    REGRESSOR,
    NEIGHBOURS
  }

  private static final List<DistributionForm<Family>> FORMS =
      List.of(
          new DistributionForm<>(Family.NONE),
          new DistributionForm<>(Family.REGRESSOR, "STRENGTH", List.of(1.0)),
          new DistributionForm<>(Family.NEIGHBOURS, "POWER", List.of(1.0)));

  /** Beyond this, one cell has nearly all the variance. */
  private static final int STRONGEST = 10;

  static final VariancePattern EQUAL = new VariancePattern(FORMS.get(0).withDefaults());

  /** Written like {@code regressor} or {@code neighbours:-1}. */
  static final ValueType<String, VariancePattern> TYPE =
      new ValueType<>() {
        @Override
        protected String read(OptionText text) {
          return text.text();
        }

        @Override
        protected VariancePattern check(OptionKey option, String text) {
          DistributionSpec<Family> spec = DistributionSpec.parse(option, text, FORMS);
          spec.require(
              spec.numbers().stream().allMatch(number -> Math.abs(number) <= STRONGEST),
              "the number must lie between -" + STRONGEST + " and " + STRONGEST);
          return new VariancePattern(spec);
        }

        @Override
        protected String describe(VariancePattern chosen) {
          return alternatives(FORMS, chosen.spec.form());
        }
      };

  private final DistributionSpec<Family> spec;

  private VariancePattern(DistributionSpec<Family> spec) {
    this.spec = spec;
  }

  boolean isEqual() {
    return spec.family() == Family.NONE;
  }

  /** Refuses a design in which there is nothing to follow. */
  void check(SimulatedDesign design) {
    IgnoredOptions.refuse(
        spec.family() == Family.REGRESSOR
            && design.equations().stream().anyMatch(each -> each.regressors().isEmpty()),
        VARIANCE_BY,
        "an equation has no regressor",
        "Add one");
    IgnoredOptions.refuse(
        spec.family() == Family.NEIGHBOURS
            && design.lagWeights().stream()
                .allMatch(
                    weights -> Arrays.stream(logNeighbours(weights, 1)).distinct().count() == 1),
        VARIANCE_BY,
        "every unit has the same number of neighbours",
        "Choose other weights");
  }

  /**
   * Returns the factors on one equation's innovations, whose squares average 1.
   *
   * @param regressors the equation's, without any part that depends on the innovations
   */
  double[] spreads(List<double[]> regressors, SparseMatrix weights, int periods) {
    double[] driver =
        spec.family() == Family.REGRESSOR
            ? standardised(regressors.get(0))
            : logNeighbours(weights, periods);
    double[] logs = Arrays.stream(driver).map(value -> spec.number(0) * value).toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] variances = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    double mean = Arrays.stream(variances).average().orElseThrow();
    return Arrays.stream(variances).map(variance -> Math.sqrt(variance / mean)).toArray();
  }

  private static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
    double spread = Vectors.norm(centred) / Math.sqrt(values.length);
    return Arrays.stream(centred).map(value -> spread == 0 ? 0 : value / spread).toArray();
  }

  /** An island counts as having one neighbour, so that it has an error. */
  private static double[] logNeighbours(SparseMatrix weights, int periods) {
    int[] starts = weights.rowStarts();
    return IntStream.range(0, weights.size() * periods)
        .map(cell -> starts[cell / periods + 1] - starts[cell / periods])
        .mapToDouble(count -> Math.log(Math.max(1, count)))
        .toArray();
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
