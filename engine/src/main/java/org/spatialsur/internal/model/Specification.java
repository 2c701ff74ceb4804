package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.settings.Settings;

/**
 * One member of the family of models on a data set.
 *
 * @param process autoregressive whenever there is no error parameter, since it then makes no
 *     difference
 */
public record Specification(
    RegressorSet regressors,
    Effects effects,
    boolean lag,
    boolean error,
    ErrorProcess process,
    Set<Modifier> modifiers) {
  /** Departures from the plain model. */
  public enum Modifier {
    /** The user's restrictions hold. */
    RESTRICTED,
    /** They are those of a whole comparison, and may name parameters that this model lacks. */
    COMPARED,
    /** Each spatial parameter is the same in all equations. */
    EQUAL_SPATIAL,
    /** Σ is diagonal. */
    DIAGONAL,
    /**
     * Every column, the intercept too, is lagged by the errors' W, so that the model contains sem.
     */
    ENCOMPASSING,
    /** Every equation has an intercept. */
    WITH_INTERCEPT,
    /** Regressors that cannot be estimated are left out. */
    LENIENT,
    /** The effects' dummies and the outcomes' time lags count as known regressors, bias and all. */
    UNCORRECTED
  }

  /** Returns the specification that the user's settings give for these terms. */
  public static Specification of(
      Settings settings, RegressorSet regressors, Effects effects, boolean lag, boolean error) {
    return new Specification(
        regressors,
        effects,
        lag,
        error,
        error ? settings.errorProcess() : ErrorProcess.SAR,
        settings.restrictions().isEmpty() ? Set.of() : Set.of(Modifier.RESTRICTED));
  }

  /** Returns the specification of a model that is fitted alone. */
  public static Specification of(Problem problem, Model model, Effects effects) {
    return of(
        problem.settings(),
        RegressorSet.of(model, problem.design()),
        effects,
        model.hasLag(),
        model.hasError());
  }

  /** Returns the one with the regressors of the user's model, and these spatial terms. */
  public static Specification of(Problem problem, Effects effects, boolean lag, boolean error) {
    return of(
        problem.settings(),
        RegressorSet.of(problem.settings().model(), problem.design()),
        effects,
        lag,
        error);
  }

  /** Returns the name of the model that it is, or is nearest to. */
  public Model model() {
    return Model.with(
        lag, error, regressors == RegressorSet.ALL_LAGGED || has(Modifier.ENCOMPASSING));
  }

  public boolean has(Modifier modifier) {
    return modifiers.contains(modifier);
  }

  public Specification with(Modifier modifier) {
    return withModifiers(Stream.concat(modifiers.stream(), Stream.of(modifier)));
  }

  public Specification without(Modifier modifier) {
    return withModifiers(modifiers.stream().filter(other -> other != modifier));
  }

  /** Returns it as one of several models that share the user's restrictions. */
  public Specification compared() {
    return has(Modifier.RESTRICTED) ? with(Modifier.COMPARED) : this;
  }

  public Specification withEffects(Effects other) {
    return new Specification(regressors, other, lag, error, process, modifiers);
  }

  public Specification withTerms(boolean withLag, boolean withError) {
    return new Specification(
        regressors, effects, withLag, withError, withError ? process : ErrorProcess.SAR, modifiers);
  }

  public Specification autoregressive() {
    return new Specification(regressors, effects, lag, error, ErrorProcess.SAR, modifiers);
  }

  /** Returns the specification that stands for all those with the same columns. */
  public Specification columns() {
    return withTerms(false, false)
        .without(Modifier.RESTRICTED)
        .without(Modifier.COMPARED)
        .without(Modifier.EQUAL_SPATIAL)
        .without(Modifier.DIAGONAL)
        .without(Modifier.UNCORRECTED);
  }

  /** Returns an equation's columns. */
  public List<Predictor> predictors(Problem problem, int g) {
    Equation equation = problem.design().equations().get(g);
    boolean intercept =
        !FixedEffects.exist(problem.design(), effects)
            && (equation.intercept() || has(Modifier.WITH_INTERCEPT));
    List<Predictor> predictors =
        new ArrayList<>(
            regressors.predictors(equation, intercept, problem.operators().durbin().get(g)));
    if (has(Modifier.ENCOMPASSING)) {
      for (Predictor plain : List.copyOf(predictors)) {
        predictors.add(
            new Predictor(
                "W(" + plain.name() + ")",
                null,
                plain.term().lagged(problem.operators().error().get(g)),
                true));
      }
    }
    if (has(Modifier.LENIENT)) {
      predictors.replaceAll(p -> new Predictor(p.name(), p.regressor(), p.term(), true));
    }
    return predictors;
  }

  /** Lays out the parameters, on a sample that has all the equations' columns. */
  public ParameterLayout layout(Problem problem, CrossProducts sample) {
    List<EquationBasis> bases = new ArrayList<>();
    for (int g = 0; g < problem.equations(); g++) {
      bases.add(
          EquationBasis.of(
              sample,
              effects,
              problem.design().equations().get(g),
              problem.operators().lag().get(g),
              predictors(problem, g)));
    }
    return new ParameterLayout(bases);
  }

  private Specification withModifiers(Stream<Modifier> others) {
    return new Specification(
        regressors, effects, lag, error, process, others.collect(Collectors.toUnmodifiableSet()));
  }

  // Spelled out, since linking a record's own at first use slows every short command.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Specification that
        && regressors.equals(that.regressors)
        && effects == that.effects
        && lag == that.lag
        && error == that.error
        && process == that.process
        && modifiers.equals(that.modifiers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(regressors, effects, lag, error, process, modifiers);
  }
}
