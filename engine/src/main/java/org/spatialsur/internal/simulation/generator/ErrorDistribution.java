package org.spatialsur.internal.simulation.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.spatialsur.OptionText;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.options.ValueType;

/** The distribution of the innovations. */
public final class ErrorDistribution {
  private enum Family {
    NORMAL,
    LOGNORMAL,
    T,
    WISHART,
    MULTINOMIAL,
    HETERO_RANDOM,
    HETERO_INCREASING,
    CHI_SQUARED
  }

  private static final List<DistributionForm<Family>> FORMS =
      List.of(
          new DistributionForm<>(Family.NORMAL),
          new DistributionForm<>(Family.LOGNORMAL),
          new DistributionForm<>(Family.T, "DF", List.of(5.0)),
          new DistributionForm<>(Family.WISHART),
          new DistributionForm<>(Family.MULTINOMIAL),
          new DistributionForm<>(Family.HETERO_RANDOM),
          new DistributionForm<>(Family.HETERO_INCREASING, "GROWTH", List.of(0.1)),
          new DistributionForm<>(Family.CHI_SQUARED, "DF", List.of(3.0)));

  static final ErrorDistribution NORMAL = new ErrorDistribution(FORMS.get(0).withDefaults());

  /** Written like {@code normal} or {@code t:5}. */
  static final ValueType<String, ErrorDistribution> TYPE =
      new ValueType<>() {
        @Override
        protected String read(OptionText text) {
          return text.text();
        }

        @Override
        protected ErrorDistribution check(OptionKey option, String text) {
          return parse(option, text);
        }

        @Override
        protected String describe(ErrorDistribution chosen) {
          return alternatives(FORMS, chosen.spec.form());
        }
      };

  private static final double LOGNORMAL_MEAN = Math.sqrt(Math.E);
  private static final double LOGNORMAL_SPREAD = Math.sqrt(Math.E * (Math.E - 1));
  private static final int TRIALS = 10;
  private static final double[] CATEGORY_SHARES = {0.5, 0.3, 0.2};

  private final DistributionSpec<Family> spec;

  private ErrorDistribution(DistributionSpec<Family> spec) {
    this.spec = spec;
  }

  private static ErrorDistribution parse(OptionKey option, String text) {
    DistributionSpec<Family> spec = DistributionSpec.parse(option, text, FORMS);
    if (spec.family() == Family.T) {
      spec.require(spec.number(0) > 2, "the degrees of freedom must exceed 2 for a variance");
    }
    if (spec.family() == Family.HETERO_INCREASING) {
      spec.require(spec.number(0) > -1, "the variance's growth must exceed -1");
    }
    if (spec.family() == Family.CHI_SQUARED) {
      spec.require(spec.number(0) > 0, "the degrees of freedom must be positive");
    }
    return new ErrorDistribution(spec);
  }

  /** Returns the factor on Σ in each period. */
  double[] periodVariances(int periods, Draws draws) {
    double[] factors = new double[periods];
    for (int t = 0; t < periods; t++) {
      factors[t] =
          switch (spec.family()) {
            case HETERO_RANDOM -> 1 - draws.nextDouble();
            case HETERO_INCREASING -> Math.pow(1 + spec.number(0), t);
            default -> 1;
          };
    }
    return factors;
  }

  /** Draws each equation's innovations, with mean zero, for all units and periods. */
  double[][] draw(CrossEquationCovariance sigma, int units, double[] periodVariances, Draws draws) {
    int periods = periodVariances.length;
    double[][] errors = sigma.draw(units * periods, g -> standardised(g, draws));
    double[] spreads = Arrays.stream(periodVariances).map(Math::sqrt).toArray();
    boolean squared = isWishart();
    for (int g = 0; g < errors.length; g++) {
      double variance = sigma.covariance(g, g);
      for (int row = 0; row < errors[g].length; row++) {
        double value = errors[g][row];
        errors[g][row] = (squared ? value * value - variance : value) * spreads[row % periods];
      }
    }
    return errors;
  }

  /** Returns the innovations' covariance, averaged over periods. */
  double[][] covariance(CrossEquationCovariance sigma, double[] periodVariances) {
    double factor = Arrays.stream(periodVariances).average().orElseThrow();
    double[][] covariance = sigma.covariance();
    for (double[] row : covariance) {
      Arrays.setAll(row, h -> factor * (isWishart() ? 2 * row[h] * row[h] : row[h]));
    }
    return covariance;
  }

  /** The diagonal of a Wishart matrix with one degree of freedom holds squared normals. */
  private boolean isWishart() {
    return spec.family() == Family.WISHART;
  }

  private DoubleSupplier standardised(int equation, Draws draws) {
    return switch (spec.family()) {
      case LOGNORMAL -> () -> (Math.exp(draws.normal()) - LOGNORMAL_MEAN) / LOGNORMAL_SPREAD;
      case T -> student(spec.number(0), draws);
      case CHI_SQUARED -> chiSquared(spec.number(0), draws);
      case MULTINOMIAL -> count(CATEGORY_SHARES[equation % CATEGORY_SHARES.length], draws);
      default -> draws::normal;
    };
  }

  private static DoubleSupplier student(double df, Draws draws) {
    TSampler sampler = TSampler.of(draws, df);
    double scale = Math.sqrt((df - 2) / df);
    return () -> scale * sampler.sample();
  }

  private static DoubleSupplier chiSquared(double df, Draws draws) {
    ContinuousSampler sampler = AhrensDieterMarsagliaTsangGammaSampler.of(draws, df / 2, 2);
    return () -> (sampler.sample() - df) / Math.sqrt(2 * df);
  }

  /** One category of a draw of its own: the counts of a single draw would make Σ singular. */
  private static DoubleSupplier count(double share, Draws draws) {
    double spread = Math.sqrt(TRIALS * share * (1 - share));
    return () -> {
      int count = 0;
      for (int trial = 0; trial < TRIALS; trial++) {
        count += draws.nextDouble() < share ? 1 : 0;
      }
      return (count - TRIALS * share) / spread;
    };
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
