package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Parameter;

/**
 * GMM and GS3SLS from their definitions: dense moment matrices, traces for their covariance, and
 * differences for their derivatives.
 */
final class DenseMoments {
  private static final int GRID = 50;
  private static final double SPACING = 2.0 / GRID;

  private final DenseInstruments system;
  private final boolean robustWeight;
  private final int equations;
  private final SimpleMatrix z;

  /** Each equation's A₁ and A₂ in turn. */
  private final List<SimpleMatrix> matrices = new ArrayList<>();

  /** The same, as they must be for innovations that have lost their periods' means. */
  private final List<SimpleMatrix> recentred = new ArrayList<>();

  /** The coefficients and lags, and the error parameters, in terms of the free ones. */
  private final SimpleMatrix freeCoefficients;

  private final SimpleMatrix freeErrors;
  private final IdentityHashMap<SimpleMatrix, SimpleMatrix> influences = new IdentityHashMap<>();
  private final SimpleMatrix delta;
  private final SimpleMatrix errors;

  /** Estimates, with one lag and one error parameter for all equations if {@code common}. */
  DenseMoments(DenseInstruments system, boolean robustWeight, boolean common) {
    this.system = system;
    this.robustWeight = robustWeight;
    equations = system.equations();
    z = system.z();
    IntStream.range(0, equations).forEach(this::addMatrices);
    freeCoefficients = pooling(system.names(), common);
    freeErrors = common ? SimpleMatrix.ones(equations, 1) : SimpleMatrix.identity(equations);
    if (!system.model().hasError()) {
      errors = system.noErrors();
      delta = influence(errors).mult(system.y(errors));
      return;
    }
    SimpleMatrix start = minimum(twoStage(system.noErrors()), unweighted());
    delta = influence(start).mult(system.y(start));
    errors = minimum(delta, weight(start));
  }

  private void addMatrices(int g) {
    Panel panel = system.panel();
    SimpleMatrix roots = DenseInstruments.roots(panel);
    SimpleMatrix w = roots.mult(panel.stack().weights(Stack.Role.ERROR, g)).mult(roots.invert());
    SimpleMatrix square = w.transpose().mult(w);
    SimpleMatrix centring =
        DenseInstruments.without(
            panel, panel.scenario().factors().stream().filter("t"::equals).toList());
    for (SimpleMatrix a : List.of(square.minus(square.diag().diag()), w)) {
      matrices.add(a);
      recentred.add(a.minus(centring.mult(a).mult(centring).diag().diag()));
    }
  }

  private static SimpleMatrix pooling(List<String> names, boolean common) {
    List<String> keys =
        names.stream()
            .map(name -> common && name.endsWith(Parameter.LAG) ? Parameter.LAG : name)
            .toList();
    List<String> free = keys.stream().distinct().toList();
    return Dense.of(keys.size(), free.size(), (a, b) -> keys.get(a).equals(free.get(b)) ? 1.0 : 0);
  }

  List<String> names() {
    IntStream withErrors = IntStream.range(0, system.model().hasError() ? equations : 0);
    return Stream.concat(
            system.names().stream(), withErrors.mapToObj(g -> Values.name(g, Parameter.ERROR)))
        .toList();
  }

  SimpleMatrix estimates() {
    return system.model().hasError() ? delta.concatRows(errors) : delta;
  }

  SimpleMatrix errors() {
    return errors;
  }

  /** Returns the residuals of unrestricted 2SLS after the final filter. */
  SimpleMatrix twoStageResiduals() {
    return innovations(twoStage(errors), errors);
  }

  SimpleMatrix covariance(boolean robust) {
    SimpleMatrix ofDelta = coefficientsCovariance(errors, robust);
    if (!system.model().hasError()) {
      return ofDelta;
    }
    SimpleMatrix gamma = differences(errors, at -> moments(delta, at)).mult(freeErrors);
    SimpleMatrix weighted = gamma.transpose().mult(weight(errors));
    SimpleMatrix response = freeErrors.mult(weighted.mult(gamma).solve(weighted)).negative();
    SimpleMatrix across = response.mult(alpha(errors)).mult(ofDelta);
    SimpleMatrix ofErrors = response.mult(psi(errors, robust)).mult(response.transpose());
    return ofDelta.concatColumns(across.transpose()).concatRows(across.concatColumns(ofErrors));
  }

  private SimpleMatrix twoStage(SimpleMatrix at) {
    return z.mult(z.solve(system.x(at))).solve(system.y(at));
  }

  private SimpleMatrix sigma(SimpleMatrix at) {
    return system.sigma(innovations(twoStage(at), at));
  }

  /** Returns the matrix that turns the filtered outcomes into the coefficients. */
  private SimpleMatrix influence(SimpleMatrix at) {
    return influences.computeIfAbsent(at, this::findInfluence);
  }

  private SimpleMatrix findInfluence(SimpleMatrix at) {
    SimpleMatrix x = system.x(at).mult(freeCoefficients);
    SimpleMatrix instruments =
        z.mult(z.solve(x)).transpose().mult(system.spread(sigma(at).invert()));
    return freeCoefficients.mult(instruments.mult(x).solve(instruments));
  }

  private SimpleMatrix innovations(SimpleMatrix coefficients, SimpleMatrix at) {
    return system.y(at).minus(system.x(at).mult(coefficients));
  }

  private SimpleMatrix omega(SimpleMatrix at, boolean robust) {
    Panel panel = system.panel();
    List<String> units = panel.scenario().factors().stream().filter("id"::equals).toList();
    return robust
        ? system.products(innovations(delta, at), "id")
        : sigma(at).kron(DenseInstruments.without(panel, units));
  }

  private SimpleMatrix coefficientsCovariance(SimpleMatrix at, boolean robust) {
    SimpleMatrix influence = influence(at);
    return influence.mult(omega(at, robust)).mult(influence.transpose());
  }

  private SimpleMatrix moments(SimpleMatrix coefficients, SimpleMatrix at) {
    return moments(innovations(coefficients, at));
  }

  private SimpleMatrix moments(SimpleMatrix e) {
    return Dense.of(
        2 * equations,
        1,
        (r, j) -> system.part(e, r / 2).dot(recentred.get(r).mult(system.part(e, r / 2))));
  }

  private SimpleMatrix alpha(SimpleMatrix at) {
    SimpleMatrix y = system.y(at);
    SimpleMatrix x = system.x(at);
    SimpleMatrix slopes =
        differences(delta, coefficients -> moments(y.minus(x.mult(coefficients))));
    return Dense.of(
        slopes.getNumRows(),
        slopes.getNumCols(),
        (r, a) ->
            system.terms(r / 2).stream().anyMatch(system::isEndogenous) ? slopes.get(r, a) : 0);
  }

  /** Central differences are exact for a quadratic. */
  private static SimpleMatrix differences(SimpleMatrix at, UnaryOperator<SimpleMatrix> function) {
    SimpleMatrix steps = SimpleMatrix.identity(at.getNumRows()).scale(0.5);
    return Dense.sideBySide(
        IntStream.range(0, at.getNumRows())
            .mapToObj(steps::getColumn)
            .map(step -> function.apply(at.plus(step)).minus(function.apply(at.minus(step))))
            .toList());
  }

  private SimpleMatrix psi(SimpleMatrix at, boolean robust) {
    SimpleMatrix omega = omega(at, robust);
    int n = system.cells();
    BiFunction<Integer, Integer, SimpleMatrix> half =
        (r, h) ->
            Dense.times(
                matrices.get(r).plus(matrices.get(r).transpose()),
                omega.extractMatrix(r / 2 * n, (r / 2 + 1) * n, h * n, (h + 1) * n));
    SimpleMatrix alpha = alpha(at);
    return Dense.of(
            2 * equations,
            2 * equations,
            (r, s) -> Dense.traceOfProduct(half.apply(r, s / 2), half.apply(s, r / 2)) / 2)
        .plus(alpha.mult(coefficientsCovariance(at, robust)).mult(alpha.transpose()));
  }

  private SimpleMatrix weight(SimpleMatrix at) {
    SimpleMatrix psi = psi(at, robustWeight);
    return Dense.blockDiagonal(
        equations, g -> psi.extractMatrix(2 * g, 2 * g + 2, 2 * g, 2 * g + 2).invert());
  }

  /**
   * Equations count in the units of their least-squares residuals, which matters if they are tied.
   */
  private SimpleMatrix unweighted() {
    return Dense.blockDiagonal(
        equations,
        g -> {
          SimpleMatrix y = system.columns(g, List.of(Values.equation(g)), 0);
          SimpleMatrix x = system.columns(g, system.panel().truth().terms(g), 0);
          return SimpleMatrix.identity(2).divide(Math.pow(y.minus(x.mult(x.solve(y))).normF(), 4));
        });
  }

  /**
   * Scans each free parameter in turn, then halves the interval in which the slope changes sign.
   */
  private SimpleMatrix minimum(SimpleMatrix coefficients, SimpleMatrix weight) {
    SimpleMatrix found = system.noErrors();
    SimpleMatrix u = innovations(coefficients, found);
    for (int k = 0; k < freeErrors.getNumCols(); k++) {
      SimpleMatrix direction = freeErrors.getColumn(k);
      SimpleMatrix lagged = u.minus(innovations(coefficients, direction));
      DoubleFunction<SimpleMatrix> m = x -> moments(u.plus(-x, lagged));

      double x =
          IntStream.range(0, GRID)
              .mapToObj(i -> Map.entry(i * SPACING - 1, m.apply(i * SPACING - 1)))
              .min(
                  Comparator.comparingDouble(
                      point -> point.getValue().dot(weight.mult(point.getValue()))))
              .orElseThrow()
              .getKey();
      for (double step = SPACING; step > 1e-13; step /= 2) {
        x -= step * Math.signum(m.apply(x + 1).minus(m.apply(x - 1)).dot(weight.mult(m.apply(x))));
      }
      found = found.plus(x, direction);
    }
    return found;
  }
}
