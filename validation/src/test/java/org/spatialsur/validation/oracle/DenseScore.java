package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Parameter;

/**
 * The recentred score from its definition, with explicit dummies and dense matrices over all
 * equations and observations, and differentiated numerically.
 *
 * <pre>
 * e = B(Sy − Xβ)     Ω = Σ ⊗ I     Z = BD     M = I − Z(Z'Ω⁻¹Z)⁻¹Z'Ω⁻¹     ê = Me
 * ψ_a = z_a'Ω⁻¹ê − tr(MK_a)        V_ab = z_a'Ω⁻¹Mz_b + tr(MK_aMK_b)        J = −∂ψ/∂θ
 * </pre>
 *
 * <p>Random effects add Ω_μ to Ω between the cells of each unit.
 */
final class DenseScore {
  private static final double STEP = 1e-5;

  private final Stack stack;
  private final int equations;
  private final boolean corrected;
  private final ErrorProcess process;
  private final List<SimpleMatrix> dummies;
  private final SimpleMatrix identity;
  private final Map<String, SimpleMatrix> columns = new HashMap<>();
  private final Map<String, SimpleMatrix> operators = new HashMap<>();

  /**
   * Prepares a panel's score.
   *
   * @param corrected false for the within estimator's, which has tr K in place of tr MK, scaled to
   *     the observations that the dummies leave
   */
  DenseScore(
      Stack stack, int equations, ErrorProcess process, List<String> factors, boolean corrected) {
    this.corrected = corrected;
    this.stack = stack;
    this.equations = equations;
    this.process = process;
    dummies = stack.dummies(factors);
    identity = SimpleMatrix.identity(equations * stack.size());
  }

  /** Returns ψ, in the order of the values' names. */
  SimpleMatrix score(Values values) {
    return new Matrices(values).score(values);
  }

  /** Returns ψ with V and J. */
  EstimatingEquations at(Values values) {
    Matrices centre = new Matrices(values);
    List<SimpleMatrix> slopes = new ArrayList<>();
    for (String name : values.names()) {
      double step = STEP * (Values.isElement(name) ? centre.smallestVariance : 1);
      Function<Values, SimpleMatrix> score =
          centre.k.containsKey(name) ? this::score : centre::score;
      slopes.add(
          score
              .apply(values.plus(name, -step))
              .minus(score.apply(values.plus(name, step)))
              .divide(2 * step));
    }
    return new EstimatingEquations(
        values.names(), centre.score(values), centre.variance(values), Dense.sideBySide(slopes));
  }

  /**
   * What the score is made of.
   *
   * @param directions z_a, a column for each of the values' names
   */
  record Parts(
      SimpleMatrix precision,
      SimpleMatrix m,
      Map<String, SimpleMatrix> k,
      SimpleMatrix directions,
      SimpleMatrix innovations) {}

  Parts parts(Values values) {
    Matrices at = new Matrices(values);
    return new Parts(at.precision, at.m, at.k, at.directions(values), at.innovations(values));
  }

  /** Returns the terms of an equation's mean, with its lag. */
  private static List<String> terms(int g, Values values) {
    return Stream.concat(values.terms(g).stream(), Stream.of(Parameter.LAG)).toList();
  }

  /** Returns a term's values in equation g's rows. */
  private SimpleMatrix column(int g, String term) {
    return columns.computeIfAbsent(
        Values.name(g, term),
        name -> SimpleMatrix.identity(equations).getColumn(g).kron(stack.column(g, term)));
  }

  /** Returns F, or the errors' W, in equation g's rows. */
  private SimpleMatrix operator(int g, String term) {
    return operators.computeIfAbsent(
        Values.name(g, term),
        name ->
            term.equals(Parameter.ERROR)
                ? single(g, g).kron(stack.weights(Stack.Role.ERROR, g))
                : single(g, Stack.source(g, term)).kron(stack.operator(g, term)));
  }

  private SimpleMatrix single(int g, int h) {
    return Dense.of(equations, equations, (i, j) -> i == g && j == h ? 1.0 : 0);
  }

  /** All that does not depend on the coefficients of exogenous regressors. */
  private final class Matrices {
    private final double smallestVariance;
    private final SimpleMatrix precision;
    private final SimpleMatrix b;
    private final SimpleMatrix m;
    private final Map<String, SimpleMatrix> k = new HashMap<>();

    Matrices(Values values) {
      SimpleMatrix sigma = values.matrix(Values.SIGMA, equations);
      SimpleMatrix overCells = SimpleMatrix.identity(stack.size());
      smallestVariance = sigma.diag().elementMin();
      boolean random = values.byName().containsKey(Values.element(Values.EFFECTS, 0, 0));
      precision =
          random
              ? sigma
                  .kron(stack.variances())
                  .plus(
                      values
                          .matrix(Values.EFFECTS, equations)
                          .kron(sameUnit().mult(stack.variances())))
                  .invert()
              : sigma.invert().kron(stack.variances().invert());
      boolean average = process == ErrorProcess.SMA;
      IntFunction<SimpleMatrix> filter =
          g ->
              overCells.plus(
                  (average ? 1 : -1) * values.error(g), stack.weights(Stack.Role.ERROR, g));
      SimpleMatrix plain = Dense.blockDiagonal(equations, filter);
      SimpleMatrix inverse = Dense.blockDiagonal(equations, g -> filter.apply(g).invert());
      b = average ? inverse : plain;
      SimpleMatrix colouring = average ? plain : inverse;
      m = annihilator();

      SimpleMatrix s = identity;
      Map<String, SimpleMatrix> shifts = new HashMap<>();
      for (int g = 0; g < equations; g++) {
        for (String term : terms(g, values)) {
          String name = Values.name(g, term);
          if (Stack.source(g, term) >= 0 && values.byName().containsKey(name)) {
            shifts.put(name, operator(g, term));
            s = s.plus(-values.get(name), operator(g, term));
          }
        }
        String error = Values.name(g, Parameter.ERROR);
        if (values.byName().containsKey(error)) {
          // −(∂B/∂a)·B⁻¹ is WB⁻¹ for an autoregression and WB for a moving average.
          k.put(error, Dense.times(operator(g, Parameter.ERROR), inverse));
        }
        for (int h = 0; h <= g; h++) {
          SimpleMatrix slope = g == h ? single(g, g) : single(g, h).plus(single(h, g));
          k.put(
              Values.element(Values.SIGMA, g, h),
              Dense.times(slope.scale(0.5).kron(stack.variances()), precision));
          if (random) {
            k.put(
                Values.element(Values.EFFECTS, g, h),
                Dense.times(slope.scale(0.5).kron(sameUnit().mult(stack.variances())), precision));
          }
        }
      }
      if (!shifts.isEmpty()) {
        SimpleMatrix response = Dense.times(s.invert(), colouring);
        shifts.forEach((name, f) -> k.put(name, Dense.times(b, Dense.times(f, response))));
      }
    }

    private SimpleMatrix sameUnit() {
      SimpleMatrix unit = stack.column(0, "id");
      return Dense.of(stack.size(), stack.size(), (i, j) -> unit.get(i) == unit.get(j) ? 1.0 : 0);
    }

    private SimpleMatrix annihilator() {
      if (dummies.isEmpty()) {
        return identity;
      }
      SimpleMatrix z =
          Dense.times(b, SimpleMatrix.identity(equations).kron(Dense.sideBySide(dummies)));
      SimpleMatrix weighted = Dense.times(precision, z).transpose();
      return identity.minus(Dense.times(z, Dense.times(weighted, z).solve(weighted)));
    }

    SimpleMatrix score(Values values) {
      SimpleMatrix weighted = precision.mult(innovations(values));
      SimpleMatrix score = directions(values).transpose().mult(weighted);
      List<String> names = values.names();
      double share = 1 - (double) dummies.size() / stack.size();
      k.forEach(
          (name, matrix) -> {
            int a = names.indexOf(name);
            score.set(
                a,
                score.get(a)
                    - (corrected ? Dense.traceOfProduct(m, matrix) : share * matrix.trace()));
          });
      return score;
    }

    SimpleMatrix variance(Values values) {
      SimpleMatrix z = directions(values);
      SimpleMatrix variance = z.transpose().mult(precision).mult(m).mult(z);
      // tr(MK_aMK_b) = tr(K_aMK_bM)
      Map<Integer, SimpleMatrix> products = new HashMap<>();
      k.forEach(
          (name, matrix) -> products.put(values.names().indexOf(name), Dense.times(matrix, m)));
      products.forEach(
          (i, first) ->
              products.forEach(
                  (j, second) ->
                      variance.set(
                          i, j, variance.get(i, j) + Dense.traceOfProduct(first, second))));
      return variance;
    }

    /** Returns ê. */
    private SimpleMatrix innovations(Values values) {
      SimpleMatrix u = Dense.stacked(equations, g -> stack.column(g, Values.equation(g)));
      for (int g = 0; g < equations; g++) {
        for (String term : terms(g, values)) {
          u = u.plus(-values.get(Values.name(g, term)), column(g, term));
        }
      }
      return m.mult(b.mult(u));
    }

    /** Returns z_a for each parameter. */
    private SimpleMatrix directions(Values values) {
      SimpleMatrix e = innovations(values);
      Map<String, SimpleMatrix> z = new HashMap<>();
      for (int g = 0; g < equations; g++) {
        for (String term : terms(g, values)) {
          z.put(Values.name(g, term), b.mult(column(g, term)));
        }
      }
      k.forEach((name, matrix) -> z.computeIfAbsent(name, key -> matrix.mult(e)));
      return Dense.sideBySide(
          values.names().stream().map(name -> Objects.requireNonNull(z.get(name))).toList());
    }
  }
}
