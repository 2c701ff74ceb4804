package org.spatialsur.internal.simulation.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.spatialsur.OptionText;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.options.ValueType;

/** The distribution of generated regressors. */
public final class RegressorDistribution {
  private enum Family {
    NORMAL,
    UNIFORM,
    NERLOVE,
    ENDOGENOUS,
    ENDOGENOUS_EXP
  }

  private static final List<DistributionForm<Family>> FORMS =
      List.of(
          new DistributionForm<>(Family.NORMAL, "MEAN:SD", List.of(0.0, 1.0)),
          new DistributionForm<>(Family.UNIFORM, "FROM:TO", List.of(0.0, 1.0)),
          new DistributionForm<>(Family.NERLOVE),
          new DistributionForm<>(Family.ENDOGENOUS, "SHARE", List.of(0.5)),
          new DistributionForm<>(Family.ENDOGENOUS_EXP, "SHARE", List.of(0.5)));

  static final RegressorDistribution STANDARD_NORMAL =
      new RegressorDistribution(FORMS.get(0).withDefaults());

  /** Written like {@code normal} or {@code uniform:-1:1}. */
  static final ValueType<String, RegressorDistribution> TYPE =
      new ValueType<>() {
        @Override
        protected String read(OptionText text) {
          return text.text();
        }

        @Override
        protected RegressorDistribution check(OptionKey option, String text) {
          return parse(option, text);
        }

        @Override
        protected String describe(RegressorDistribution chosen) {
          return alternatives(FORMS, chosen.spec.form());
        }
      };

  private static final int DISCARDED_PERIODS = 10;

  /** Baltagi and Bresson's two processes, which an equation's regressors take in turn. */
  private static final List<Trend> TRENDS =
      List.of(new Trend(0.1, 0.5, 0.5, 5, 10), new Trend(0.2, 0.3, 0.6, 10, 5));

  private final DistributionSpec<Family> spec;

  private RegressorDistribution(DistributionSpec<Family> spec) {
    this.spec = spec;
  }

  private static RegressorDistribution parse(OptionKey option, String text) {
    DistributionSpec<Family> spec = DistributionSpec.parse(option, text, FORMS);
    switch (spec.family()) {
      case NORMAL -> spec.require(spec.number(1) > 0, "the standard deviation must be positive");
      case UNIFORM -> spec.require(spec.number(0) < spec.number(1), "the ends must ascend");
      case NERLOVE -> {}
      case ENDOGENOUS, ENDOGENOUS_EXP ->
          spec.require(
              spec.number(0) >= 0 && spec.number(0) < 1,
              "the error's share must be at least 0 and below 1");
    }
    return new RegressorDistribution(spec);
  }

  /** Whether each equation's first regressor depends on its innovations. */
  boolean isEndogenous() {
    return spec.family() == Family.ENDOGENOUS || spec.family() == Family.ENDOGENOUS_EXP;
  }

  /** Draws an equation's regressor; for an endogenous one, its exogenous part. */
  double[] draw(int regressor, int units, int periods, Draws draws) {
    double[] values = new double[units * periods];
    switch (spec.family()) {
      case NORMAL -> Arrays.setAll(values, i -> spec.number(0) + spec.number(1) * draws.normal());
      case UNIFORM -> Arrays.setAll(values, i -> draws.nextDouble(spec.number(0), spec.number(1)));
      case NERLOVE -> TRENDS.get(regressor % TRENDS.size()).fill(values, periods, draws);
      case ENDOGENOUS, ENDOGENOUS_EXP -> Arrays.setAll(values, i -> draws.normal());
    }
    return values;
  }

  /** Mixes innovations into an exogenous part, in the two ways of Mur and López. */
  double[] endogenous(double[] exogenous, double[] innovations) {
    double share = spec.number(0);
    DoubleUnaryOperator link = spec.family() == Family.ENDOGENOUS ? x -> x : Math::exp;
    double[] values = new double[exogenous.length];
    Arrays.setAll(
        values,
        i ->
            link.applyAsDouble(share * innovations[i])
                + link.applyAsDouble((1 - share) * exogenous[i]));
    return values;
  }

  @Override
  public String toString() {
    return spec.toString();
  }

  /** Nerlove's x(t) = slope·t + memory·x(t−1) + ω from x(0) = start + spread·ω; ω is uniform. */
  private record Trend(double slope, double memory, double halfWidth, double start, double spread) {
    void fill(double[] values, int periods, Draws draws) {
      for (int first = 0; first < values.length; first += periods) {
        double x = start + spread * draws.nextDouble(-halfWidth, halfWidth);
        for (int t = 1; t <= DISCARDED_PERIODS + periods; t++) {
          x = slope * t + memory * x + draws.nextDouble(-halfWidth, halfWidth);
          if (t > DISCARDED_PERIODS) {
            values[first + t - DISCARDED_PERIODS - 1] = x;
          }
        }
      }
    }
  }
}
