package org.spatialsur.validation.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.validation.oracle.HeldOutWorld.Cell;

/**
 * Predictions of new units from the outcomes' dense covariance V, as {@code μ_n + V_no·V_oo⁻¹·(y_o
 * − μ_o)}. Nothing here forms a precision matrix.
 *
 * @param cells the observations of each equation, fitted and new
 * @param equations their names in the fit
 * @param maps the raw W of a role (lag, errors, W(x)) and an equation
 * @param data the value of an equation's column, or of its outcome "y", in a cell
 * @param dummies those of the fixed effects, which must be independent
 * @param sizes the observation weights
 * @param known the matrices so far, which the numerical gradient asks for again and again
 */
record DenseNewUnits(
    Fit fit,
    List<Cell> cells,
    List<String> equations,
    BiFunction<Integer, Integer, SimpleMatrix> maps,
    Normalization normalization,
    BiFunction<Integer, String, ToDoubleFunction<Cell>> data,
    List<Predicate<Cell>> dummies,
    ToDoubleFunction<Cell> sizes,
    Map<List<?>, SimpleMatrix> known) {

  /** Columns with a row for each equation and new cell. */
  record Answer(SimpleMatrix trend, SimpleMatrix best, SimpleMatrix variance) {}

  /** Returns the answer whose variance includes the estimated coefficients and lags. */
  Answer answer() {
    List<Parameter> mean =
        fit.parameters().stream().filter(one -> !one.term().equals(Parameter.ERROR)).toList();
    Answer known = at(Parameter::estimate);
    SimpleMatrix gradient =
        Dense.sideBySide(
            mean.stream()
                .map(one -> moved(one, 1e-5).minus(moved(one, -1e-5)).divide(2e-5))
                .toList());
    SimpleMatrix covariance = Checks.covariance(fit, mean.stream().map(Parameter::name).toList());
    return new Answer(
        known.trend(),
        known.best(),
        known.variance().plus(gradient.mult(covariance).mult(gradient.transpose()).diag()));
  }

  private SimpleMatrix moved(Parameter one, double step) {
    return at(other -> other.estimate() + (other.name().equals(one.name()) ? step : 0)).best();
  }

  private Answer at(ToDoubleFunction<Parameter> values) {
    List<Cell> fitted = cells.stream().filter(cell -> !cell.isNew()).toList();
    int[] old = rows(false);
    int[] fresh = rows(true);
    List<Double> lags =
        IntStream.range(0, equations.size())
            .mapToObj(g -> spatial(g, Parameter.LAG, values))
            .toList();
    SimpleMatrix spread = once(() -> lagFilter(cells, values).invert(), "spread", lags);
    SimpleMatrix v =
        once(
            () -> spread.mult(once(() -> disturbances(cells), "u")).mult(spread.transpose()),
            "v",
            lags);
    SimpleMatrix kriging =
        once(
            () -> Dense.select(v, fresh, old).mult(Dense.select(v, old, old).invert()),
            "kriging",
            lags);
    SimpleMatrix variance =
        once(
            () -> Dense.select(v, fresh, fresh).minus(kriging.mult(Dense.select(v, old, fresh))),
            "variance",
            lags);
    SimpleMatrix y = Dense.stacked(equations.size(), g -> column(fitted, data.apply(g, "y")));
    SimpleMatrix mean = spread.mult(regression(cells, values));
    if (!dummies.isEmpty()) {
      SimpleMatrix weighed =
          once(() -> dummies(fitted).transpose().mult(disturbances(fitted).invert()), "weighed");
      SimpleMatrix errors = weighed.mult(dummies(fitted)).invert();
      SimpleMatrix reach = spread.mult(dummies(cells));
      mean =
          mean.plus(
              reach
                  .mult(errors)
                  .mult(weighed)
                  .mult(lagFilter(fitted, values).mult(y).minus(regression(fitted, values))));
      SimpleMatrix left = rowsOf(reach, fresh).minus(kriging.mult(rowsOf(reach, old)));
      variance = variance.plus(left.mult(errors).mult(left.transpose()));
    }
    SimpleMatrix trend = rowsOf(mean, fresh);
    return new Answer(trend, trend.plus(kriging.mult(y.minus(rowsOf(mean, old)))), variance.diag());
  }

  private SimpleMatrix once(Supplier<SimpleMatrix> matrix, Object... key) {
    if (!known.containsKey(List.of(key))) {
      known.put(List.of(key), matrix.get());
    }
    return Objects.requireNonNull(known.get(List.of(key)));
  }

  private int[] rows(boolean ofNew) {
    return IntStream.range(0, equations.size() * cells.size())
        .filter(k -> cells.get(k % cells.size()).isNew() == ofNew)
        .toArray();
  }

  private static SimpleMatrix rowsOf(SimpleMatrix matrix, int[] rows) {
    return Dense.select(matrix, rows, IntStream.range(0, matrix.getNumCols()).toArray());
  }

  private static SimpleMatrix column(List<Cell> among, ToDoubleFunction<Cell> value) {
    return new SimpleMatrix(among.stream().mapToDouble(value).toArray());
  }

  private SimpleMatrix dummies(List<Cell> among) {
    return SimpleMatrix.identity(equations.size())
        .kron(
            Dense.of(
                among.size(),
                dummies.size(),
                (k, d) -> dummies.get(d).test(among.get(k)) ? 1.0 : 0));
  }

  private Stream<Parameter> parameters(int g) {
    return fit.parameters().stream().filter(one -> one.equation().equals(equations.get(g)));
  }

  private double spatial(int g, String term, ToDoubleFunction<Parameter> values) {
    return parameters(g).filter(one -> one.term().equals(term)).mapToDouble(values).sum();
  }

  private SimpleMatrix regression(List<Cell> among, ToDoubleFunction<Parameter> values) {
    return Dense.stacked(
        equations.size(),
        g -> {
          SimpleMatrix w = w(2, g, among);
          return parameters(g)
              .filter(one -> !one.isSpatial())
              .map(
                  one -> {
                    SimpleMatrix x =
                        column(among, data.apply(g, one.term().replaceAll("^W\\((.*)\\)$", "$1")));
                    return (one.term().startsWith("W(") ? w.mult(x) : x)
                        .scale(values.applyAsDouble(one));
                  })
              .reduce(SimpleMatrix::plus)
              .orElseThrow();
        });
  }

  private SimpleMatrix lagFilter(List<Cell> among, ToDoubleFunction<Parameter> values) {
    return Dense.blockDiagonal(
        equations.size(),
        g ->
            SimpleMatrix.identity(among.size())
                .plus(-spatial(g, Parameter.LAG, values), w(0, g, among)));
  }

  /** Returns the disturbances' covariance. */
  private SimpleMatrix disturbances(List<Cell> among) {
    int n = among.size();
    SimpleMatrix identity = SimpleMatrix.identity(n);
    SimpleMatrix colour =
        Dense.blockDiagonal(
            equations.size(),
            g -> {
              SimpleMatrix w =
                  w(1, g, among).scale(spatial(g, Parameter.ERROR, Parameter::estimate));
              return fit.errorProcess() == ErrorProcess.SMA
                  ? identity.plus(w)
                  : identity.minus(w).invert();
            });
    int[] place = equations.stream().mapToInt(fit.equations()::indexOf).toArray();
    SimpleMatrix innovations =
        Dense.of(
            colour.getNumRows(),
            colour.getNumRows(),
            (a, b) -> {
              Cell one = among.get(a % n);
              Cell other = among.get(b % n);
              double own = one.equals(other) ? fit.sigma().estimate(place[a / n], place[b / n]) : 0;
              double lasting =
                  one.unit() == other.unit()
                      ? fit.sigmaEffects()
                          .map(effects -> effects.estimate(place[a / n], place[b / n]))
                          .orElse(0.0)
                      : 0;
              return (own + lasting) / sizes.applyAsDouble(one);
            });
    return Dense.times(colour, innovations).mult(colour.transpose());
  }

  private SimpleMatrix w(int role, int g, List<Cell> among) {
    return once(() -> normalised(maps.apply(role, g), among), role, g, among.size());
  }

  private SimpleMatrix normalised(SimpleMatrix raw, List<Cell> among) {
    SimpleMatrix w = links(raw, among);
    Map<Integer, Double> eigenvalues = new HashMap<>();
    for (int k = 0; k < among.size(); k++) {
      double sum = w.getRow(k).elementSum();
      double divisor =
          switch (normalization) {
            case NONE -> 1;
            case ROW -> sum > 0 ? sum : 1;
            case SPECTRAL ->
                eigenvalues.computeIfAbsent(
                    among.get(k).period(),
                    t ->
                        Dense.spectralRadius(
                            links(
                                raw,
                                cells.stream()
                                    .filter(cell -> !cell.isNew() && cell.period() == t)
                                    .toList())));
          };
      w.setRow(k, w.getRow(k).divide(divisor));
    }
    return w;
  }

  private static SimpleMatrix links(SimpleMatrix raw, List<Cell> among) {
    return Dense.of(
        among.size(),
        among.size(),
        (a, b) ->
            among.get(a).period() == among.get(b).period()
                ? raw.get(among.get(a).unit(), among.get(b).unit())
                : 0);
  }
}
