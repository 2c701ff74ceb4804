package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Parameter;

/**
 * The likelihood's derivatives from dense N×N matrices, for maps on which the {@link Oracle} is too
 * slow. A test holds it to the oracle on small maps. For a parameter a of equation g, {@code
 * −∂e_g/∂a = c_a + K_a·e_g}.
 */
final class TraceFormulae {
  private final Sample sample;
  private final Values values;
  private final int equations;
  private final List<SimpleMatrix> innovations = new ArrayList<>();
  private final Map<String, Slope> slopes = new HashMap<>();
  private double logJacobian;

  private record Slope(
      int equation, SimpleMatrix c, SimpleMatrix withNoise, @Nullable SimpleMatrix k) {}

  private TraceFormulae(Sample sample, Values values) {
    this.sample = sample;
    this.values = values;
    equations = sample.scenario().equations;
    IntStream.range(0, equations).forEach(this::addEquation);
  }

  static Derivatives at(Sample sample, Values values) {
    TraceFormulae formulae = new TraceFormulae(sample, values);
    int periods = sample.scenario().periods;
    return switch (sample.scenario().effects) {
      case POOLED -> formulae.stratum(SimpleMatrix.identity(periods), 0);
      case FIXED -> formulae.stratum(Dense.deviations(periods), 0);
      case RANDOM ->
          sum(
              formulae.stratum(Dense.deviations(periods), 0),
              formulae.stratum(SimpleMatrix.filled(1, periods, 1 / Math.sqrt(periods)), periods));
      case TWO_WAY, PERIOD -> throw new IllegalArgumentException("period effects are no stratum");
    };
  }

  private static Derivatives sum(Derivatives first, Derivatives second) {
    return new Derivatives(
        first.names(),
        first.logLikelihood() + second.logLikelihood(),
        first.score().plus(second.score()),
        first.information().plus(second.information()));
  }

  private void addEquation(int g) {
    TestMap w = sample.errorMap(g);
    double error = values.error(g);
    boolean moving = sample.scenario().process == ErrorProcess.SMA;
    SimpleMatrix filter = w.filter(moving ? -error : error);
    SimpleMatrix inverse = error == 0 ? filter : filter.invert();
    UnaryOperator<SimpleMatrix> whiten = x -> moving ? inverse.mult(x) : x.plus(-error, w.times(x));
    SimpleMatrix e = whiten.apply(sample.remainder(g, values));
    innovations.add(e);
    logJacobian += error == 0 ? 0 : (moving ? -1 : 1) * Dense.logDeterminant(filter);
    for (String term : values.terms(g)) {
      SimpleMatrix c = whiten.apply(sample.term(g, term));
      slopes.put(Values.name(g, term), new Slope(g, c, c, null));
    }
    SimpleMatrix ofError = w.times(inverse);
    slopes.put(
        Values.name(g, Parameter.ERROR), new Slope(g, e.createLike(), ofError.mult(e), ofError));
    if (values.names().contains(Values.name(g, Parameter.LAG))) {
      SimpleMatrix a = sample.lagMap(g).filter(values.lag(g));
      logJacobian += Dense.logDeterminant(a);
      SimpleMatrix spill = whiten.apply(sample.lagMap(g).times(a.invert()));
      SimpleMatrix k = error == 0 ? spill : spill.mult(moving ? filter : inverse);
      SimpleMatrix c = spill.mult(sample.systematic(g, values));
      slopes.put(Values.name(g, Parameter.LAG), new Slope(g, c, c.plus(k.mult(e)), k));
    }
  }

  /** Takes the cross-sections that the rows of {@code rotation} make, with Σ + weight·Ω_μ. */
  private Derivatives stratum(SimpleMatrix rotation, double weight) {
    Part part = new Part(rotation, weight);
    List<String> names = values.names();
    return new Derivatives(
        names,
        part.logLikelihood(),
        Dense.of(names.size(), 1, (a, none) -> part.score(names.get(a))),
        Dense.of(
            names.size(), names.size(), (a, b) -> part.information(names.get(a), names.get(b))));
  }

  private final class Part {
    private final SimpleMatrix projection;
    private final double weight;
    private final double sections;
    private final double count;
    private final SimpleMatrix sigma;
    private final SimpleMatrix precision;
    private final SimpleMatrix products;

    Part(SimpleMatrix rotation, double weight) {
      this.weight = weight;
      projection = rotation.transpose().mult(rotation);
      sections = rotation.getNumRows();
      count = sections * sample.scenario().units;
      sigma = covariance(values);
      precision = sigma.invert();
      products =
          Dense.of(equations, equations, (g, h) -> dot(innovations.get(g), innovations.get(h)));
    }

    double logLikelihood() {
      return sections * logJacobian
          - count / 2 * (equations * Math.log(2 * Math.PI) + Dense.logDeterminant(sigma))
          - precision.mult(products).trace() / 2;
    }

    double score(String name) {
      Slope a = slopes.get(name);
      if (a == null) {
        return (relative(name).mult(precision).mult(products).trace()
                - count * relative(name).trace())
            / 2;
      }
      return IntStream.range(0, equations)
              .mapToDouble(h -> precision.get(a.equation, h) * dot(a.withNoise, innovations.get(h)))
              .sum()
          - sections * trace(a);
    }

    double information(String first, String second) {
      Slope a = slopes.get(first);
      Slope b = slopes.get(second);
      if (a == null) {
        return b == null
            ? count / 2 * relative(first).mult(relative(second)).trace()
            : information(second, first);
      }
      int g = a.equation;
      if (b == null) {
        return sections * trace(a) * relative(second).get(g, g);
      }
      int h = b.equation;
      double ofMean = precision.get(g, h) * dot(a.c, b.c);
      if (a.k == null || b.k == null) {
        return ofMean;
      }
      return ofMean
          + sections
              * ((g == h ? a.k.transpose().elementMult(b.k).elementSum() : 0)
                  + precision.get(g, h) * sigma.get(g, h) * a.k.elementMult(b.k).elementSum());
    }

    private SimpleMatrix covariance(Values at) {
      return at.matrix(Values.SIGMA, equations).plus(weight, at.matrix(Values.EFFECTS, equations));
    }

    /** Returns Σ⁻¹ times the derivative of Σ in one of its elements. */
    private SimpleMatrix relative(String element) {
      return precision.mult(covariance(new Values(Map.of(element, 1.0))));
    }

    private double trace(Slope slope) {
      return slope.k == null ? 0 : slope.k.trace();
    }

    private double dot(SimpleMatrix first, SimpleMatrix second) {
      return first.mult(projection).elementMult(second).elementSum();
    }
  }
}
