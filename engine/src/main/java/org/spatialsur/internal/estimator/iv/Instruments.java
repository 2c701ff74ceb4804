package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.Predictor;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Decides which regressors are endogenous, and what they are projected on. */
public final class Instruments {
  private final Problem problem;
  private final int lags;
  private final boolean filtered;
  private final List<List<Predictor>> predictors = new ArrayList<>();

  /** Checks the names of the endogenous regressors. */
  public Instruments(Problem problem, Model model, Specification spec) {
    this.problem = problem;
    lags = lags(problem.settings(), model);
    filtered = spec.error();
    for (int g = 0; g < problem.equations(); g++) {
      predictors.add(spec.predictors(problem, g));
    }
    List<String> known =
        predictors.stream()
            .flatMap(List::stream)
            .filter(predictor -> predictor.regressor() != null)
            .map(Predictor::name)
            .distinct()
            .toList();
    for (String name : problem.settings().endogenous()) {
      Refusals.refuseIf(
          predictors.stream()
              .flatMap(List::stream)
              .noneMatch(predictor -> matches(predictor.regressor(), name)),
          Option.ENDOGENOUS
              + " names "
              + name
              + ", which is not a regressor."
              + Names.suggestion(name, known),
          "List regressors of the formula.");
      for (Equation equation : problem.design().equations()) {
        Refusals.refuseIf(
            equation.instruments().stream().anyMatch(instrument -> matches(instrument, name)),
            name + " is in both " + Option.ENDOGENOUS + " and " + Option.INSTRUMENTS + ".",
            "An instrument must be exogenous: remove it from one of them.");
      }
    }
  }

  /** Returns how many spatial lags of the exogenous variables are instruments. */
  static int lags(Settings settings, Model model) {
    if (settings.instrumentLags() > 0) {
      return settings.instrumentLags();
    }
    return !model.hasLag() ? 0 : model.hasDurbin() ? 3 : 2;
  }

  /** Whether the user named the regressor, or it is the outcome of an equation. */
  public boolean isEndogenous(Predictor predictor) {
    Regressor regressor = predictor.regressor();
    return regressor != null
        && (problem.settings().endogenous().stream().anyMatch(name -> matches(regressor, name))
            || problem.design().equations().stream()
                .anyMatch(
                    equation ->
                        DataColumn.of(equation.response())
                            .equals(DataColumn.of(regressor.variable().whole()))));
  }

  /**
   * Returns an equation's instruments that are not spatial lags made here, its own regressors
   * first.
   */
  List<DataColumn> unlagged(int g) {
    Set<DataColumn> terms = new LinkedHashSet<>(exogenous(g));
    sources(g).forEach(h -> terms.addAll(exogenous(h)));
    return List.copyOf(terms);
  }

  /** Returns all of an equation's instruments; some may repeat others. */
  public List<DataColumn> all(int g) {
    Set<DataColumn> terms = new LinkedHashSet<>(unlagged(g));
    sources(g).forEach(h -> exogenous(h).forEach(start -> terms.addAll(lagsOf(start, h))));
    return List.copyOf(terms);
  }

  /**
   * Returns a column's lags by an equation's W. Spatial errors add its lag by their W, so that a
   * filtered regressor is its own instrument; and if that W is another, those of its lags too.
   */
  private List<DataColumn> lagsOf(DataColumn start, int g) {
    SpatialOperator w = problem.operators().lag().get(g);
    List<DataColumn> powers =
        Stream.iterate(start, term -> term.lagged(w)).limit(lags + 1L).toList();
    SpatialOperator ofErrors = problem.operators().error().get(g);
    long further = !filtered ? 0 : ofErrors.equals(w) ? 1 : powers.size();
    return Stream.concat(
            powers.stream(), powers.stream().limit(further).map(term -> term.lagged(ofErrors)))
        .toList();
  }

  private IntStream sources(int g) {
    return problem.settings().sharedInstruments()
        ? IntStream.range(0, problem.equations())
        : IntStream.of(g);
  }

  private List<DataColumn> exogenous(int g) {
    return Stream.concat(
            predictors.get(g).stream()
                .filter(predictor -> !isEndogenous(predictor))
                .map(Predictor::term),
            problem.design().equations().get(g).instruments().stream()
                .map(instrument -> DataColumn.of(instrument, problem.operators().durbin().get(g))))
        .toList();
  }

  private static boolean matches(@Nullable Regressor regressor, String name) {
    return regressor != null && regressor.answersTo(name);
  }
}
