package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;

/**
 * A panel's system as the textbooks of instrumental variables write it: equations one below
 * another, with the effects' dummies projected out, and covariances as full matrices.
 *
 * @param endogenous whether x1 is endogenous, with x3 as its instrument
 */
record DenseInstruments(Panel panel, boolean shared, boolean endogenous, SimpleMatrix within) {
  static DenseInstruments of(Panel panel, boolean shared, boolean endogenous) {
    return new DenseInstruments(
        panel, shared, endogenous, without(panel, panel.scenario().factors()));
  }

  /** Returns the matrix that gives the innovations equal variances under observation weights. */
  static SimpleMatrix roots(Panel panel) {
    return panel.stack().observationWeights().elementPower(0.5).diag();
  }

  /** Returns the projection that removes some factors' dummies. */
  static SimpleMatrix without(Panel panel, List<String> factors) {
    SimpleMatrix projection = SimpleMatrix.identity(panel.stack().size());
    if (factors.isEmpty()) {
      return projection;
    }
    SimpleMatrix dummies = roots(panel).mult(Dense.sideBySide(panel.stack().dummies(factors)));
    return projection.minus(dummies.mult(dummies.pseudoInverse()));
  }

  Fit fit(Method method, UnaryOperator<SpatialSur> change) {
    SpatialSur specification =
        panel.specification().withLogDeterminant(LogDetMethod.AUTO).withMethod(method);
    specification = shared ? specification.withSharedInstruments() : specification;
    specification =
        endogenous ? specification.withEndogenous("x1").withInstruments("x3") : specification;
    return change.apply(specification).fit(panel.data());
  }

  Model model() {
    return panel.scenario().base.model;
  }

  int equations() {
    return panel.scenario().base.equations;
  }

  int cells() {
    return panel.stack().size();
  }

  /** Returns an equation's terms, its lag last. */
  List<String> terms(int g) {
    Stream<String> lag = model().hasLag() ? Stream.of(Parameter.LAG) : Stream.empty();
    return Stream.concat(panel.truth().terms(g).stream(), lag).toList();
  }

  /** Returns the names of the coefficients and lags, in the order of the regressors. */
  List<String> names() {
    return IntStream.range(0, equations())
        .boxed()
        .flatMap(g -> terms(g).stream().map(term -> Values.name(g, term)))
        .toList();
  }

  boolean isEndogenous(String term) {
    return term.equals(Parameter.LAG) || (endogenous && Stack.inner(term).equals("x1"));
  }

  /** Returns some terms of an equation after the error filter. */
  SimpleMatrix columns(int g, List<String> terms, double error) {
    SimpleMatrix x =
        Dense.sideBySide(terms.stream().map(term -> panel.stack().column(g, term)).toList());
    return transformed(x.plus(-error, panel.stack().weights(Stack.Role.ERROR, g).mult(x)));
  }

  private SimpleMatrix transformed(SimpleMatrix x) {
    return within.mult(Dense.times(roots(panel), x));
  }

  SimpleMatrix y(SimpleMatrix errors) {
    return Dense.stacked(equations(), g -> columns(g, List.of(Values.equation(g)), errors.get(g)));
  }

  SimpleMatrix x(SimpleMatrix errors) {
    return Dense.blockDiagonal(equations(), g -> columns(g, terms(g), errors.get(g)));
  }

  SimpleMatrix noErrors() {
    return new SimpleMatrix(equations(), 1);
  }

  SimpleMatrix z() {
    return Dense.blockDiagonal(equations(), this::instruments);
  }

  /** Returns an equation's instruments, its own exogenous regressors first. */
  SimpleMatrix instruments(int g) {
    List<SimpleMatrix> all = new ArrayList<>(exogenous(g));
    for (int h : shared ? IntStream.range(0, equations()).toArray() : new int[] {g}) {
      SimpleMatrix w = panel.stack().weights(Stack.Role.LAG, h);
      SimpleMatrix m = panel.stack().weights(Stack.Role.ERROR, h);
      int lags = !model().hasLag() ? 0 : model().hasDurbin() ? 3 : 2;
      for (SimpleMatrix start : exogenous(h)) {
        List<SimpleMatrix> powers = Stream.iterate(start, w::mult).limit(lags + 1).toList();
        all.addAll(powers);
        if (model().hasError()) {
          (m.isIdentical(w, 0) ? List.of(start) : powers).forEach(x -> all.add(m.mult(x)));
        }
      }
    }
    return Dense.sideBySide(Dense.independent(all.stream().map(this::transformed).toList()));
  }

  private List<SimpleMatrix> exogenous(int g) {
    return Stream.concat(
            terms(g).stream().filter(term -> !isEndogenous(term)),
            endogenous ? Stream.of("x3") : Stream.empty())
        .map(term -> panel.stack().column(g, term))
        .toList();
  }

  /** Returns one equation's part of a stacked vector. */
  SimpleMatrix part(SimpleMatrix stacked, int g) {
    return stacked.rows(g * cells(), (g + 1) * cells());
  }

  SimpleMatrix sigma(SimpleMatrix residuals) {
    return Dense.of(
        equations(),
        equations(),
        (g, h) -> part(residuals, g).dot(part(residuals, h)) / within.trace());
  }

  /** Returns {@code matrix ⊗ I}. */
  SimpleMatrix spread(SimpleMatrix matrix) {
    return matrix.kron(SimpleMatrix.identity(cells()));
  }

  /** Returns the products of residuals that belong to the same level of a factor, and else zero. */
  SimpleMatrix products(SimpleMatrix residuals, String factor) {
    SimpleMatrix levels = panel.stack().column(0, factor);
    int size = residuals.getNumRows();
    return Dense.of(
        size,
        size,
        (i, j) ->
            levels.get(i % cells()) == levels.get(j % cells())
                ? residuals.get(i) * residuals.get(j)
                : 0);
  }
}
