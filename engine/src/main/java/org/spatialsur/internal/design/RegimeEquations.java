package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.Parameter;
import org.spatialsur.Table;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** A system's equations with coefficients by regime, in the fitted table and in any other. */
final class RegimeEquations {
  private final RegimeColumn column;
  private final Set<String> common;
  private final boolean fixedEffects;
  private final Design undivided;
  private final List<Equation> equations = new ArrayList<>();
  private final Remarks remarks = new Remarks();

  RegimeEquations(Settings settings, RegimeColumn column, Design undivided, Blueprint blueprint) {
    this.undivided = undivided;
    remarks.addAll(undivided.notes(), undivided.warnings());
    this.column = column;
    common = CommonTerms.of(settings.regimes().common(), blueprint.recipes());
    fixedEffects = Blueprint.hasFixedEffects(settings);
    List<RegimeSplit> splits = splits(column.factors());
    List<Equation> whole = undivided.equations();
    requireRoom(whole);
    for (int g = 0; g < whole.size(); g++) {
      equations.add(fitted(whole.get(g), column.ofEquation(g), splits.get(g % splits.size())));
    }
    Refusals.refuseIf(
        equations.stream()
            .flatMap(one -> one.regressors().stream())
            .allMatch(one -> one.variable().part() == null),
        "No coefficient is left to differ between the regimes of " + column.name() + ".",
        "Name fewer terms in %s, or remove %s.".formatted(Option.COMMON_TERMS, Option.REGIMES));
    column
        .factors()
        .forEach(regimes -> RegimeSizes.checkGroups(settings, regimes, undivided, remarks));
    describe(whole);
  }

  Design design() {
    return new Design(
        undivided.units(),
        undivided.periods(),
        undivided.observations(),
        undivided.absorbed(),
        List.copyOf(equations),
        undivided.lagWeights(),
        undivided.errorWeights(),
        undivided.durbinWeights(),
        undivided.matchedBy(),
        undivided.droppedUnits(),
        remarks.notes(),
        remarks.warnings(),
        this::reevaluate,
        (design, later, horizon) -> divide(undivided.future(later, horizon)),
        new DerivedUnits(undivided, this::divide),
        undivided.side());
  }

  private List<Equation> reevaluate(Table table) {
    return divide(undivided.reevaluate().apply(table), column.in(table).factors());
  }

  private WiderSample divide(WiderSample whole) {
    return whole.withEquations(divide(whole.equations(), whole.regimes()));
  }

  private List<Equation> divide(List<Equation> whole, List<Factor> regimes) {
    List<RegimeSplit> splits = splits(regimes);
    List<Equation> result = new ArrayList<>();
    for (int g = 0; g < whole.size(); g++) {
      Equation fresh = whole.get(g);
      result.add(
          new Equation(
              fresh.name(),
              fresh.response(),
              fresh.intercept(),
              asFitted(g, splits.get(g % splits.size()), fresh.regressors()),
              equations.get(g).instruments()));
    }
    return List.copyOf(result);
  }

  private Future divide(Future whole) {
    RegimeSplit split = new RegimeSplit(Objects.requireNonNull(whole.regimes()), common);
    return whole.withRegressors(
        IntStream.range(0, equations.size())
            .mapToObj(g -> asFitted(g, split, whole.regressors().get(g)))
            .toList());
  }

  /** Returns the fitted ones of some regressors; the others must be as empty as in the fit. */
  static List<Regressor> retain(List<Regressor> fresh, Equation fitted) {
    Set<String> names =
        fitted.regressors().stream().map(Regressor::name).collect(Collectors.toSet());
    for (Regressor one : fresh) {
      Refusals.refuseIf(
          !names.contains(one.name()) && !isZero(one),
          "The new data need a coefficient for %s in equation %s, but the fit has no observation of that level in that regime."
              .formatted(one.name(), fitted.name()),
          "Use only levels that each regime has in the fit.");
    }
    return fresh.stream().filter(one -> names.contains(one.name())).toList();
  }

  private List<Regressor> asFitted(int g, RegimeSplit split, List<Regressor> whole) {
    return retain(split.regressors(whole, hasIntercepts(equations.get(g))), equations.get(g));
  }

  private Equation fitted(Equation whole, Factor regimes, RegimeSplit split) {
    List<Regressor> own =
        whole.regressors().stream().filter(one -> split.differs(one.variable())).toList();
    for (int regime = 0; regime < regimes.levels().size(); regime++) {
      RegimeSample.of(regimes, regime, "name it in " + Option.COMMON_TERMS)
          .check(whole.name(), own, hasIntercepts(whole), remarks);
    }
    Equation all = split.equation(whole, hasIntercepts(whole));
    return new Equation(
        all.name(),
        all.response(),
        all.intercept(),
        observed(all.regressors()),
        observed(all.instruments()));
  }

  private static List<Regressor> observed(List<Regressor> regressors) {
    return regressors.stream()
        .filter(one -> one.variable().part() == null || !isZero(one))
        .toList();
  }

  private static boolean isZero(Regressor regressor) {
    return Arrays.stream(regressor.variable().values()).allMatch(value -> value == 0);
  }

  private boolean hasIntercepts(Equation equation) {
    return (equation.intercept() || fixedEffects) && !common.contains(Parameter.INTERCEPT);
  }

  private List<RegimeSplit> splits(List<Factor> regimes) {
    return regimes.stream().map(factor -> new RegimeSplit(factor, common)).toList();
  }

  private void requireRoom(List<Equation> whole) {
    int regimes = column.levels().names().size();
    Set<Variable> variables = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Equation equation : whole) {
      List<Variable> own =
          equation.regressors().stream()
              .map(Regressor::variable)
              .filter(one -> !common.contains(one.source()))
              .toList();
      Refusals.refuseIf(
          (long) regimes * (own.size() + 1) > Coding.MOST_COLUMNS,
          "With the %s regimes of %s, equation %s has more than the limit of %s regressors."
              .formatted(regimes, column.name(), equation.name(), Coding.MOST_COLUMNS),
          "Use fewer regimes, or name terms in " + Option.COMMON_TERMS + ".");
      variables.addAll(own);
    }
    Memory.require(
        (variables.size() + 1.0) * regimes * column.ofEquation(0).codes().length * Double.BYTES,
        "A column for each regressor in each of " + regimes + " regimes",
        "use fewer regimes");
  }

  private void describe(List<Equation> whole) {
    Factor first = column.ofEquation(0);
    if (column.factors().size() == 1) {
      remarks.note(RegimeSizes.describe(first));
    }
    if (fixedEffects && !common.contains(Parameter.INTERCEPT)) {
      remarks.note(
          "The fixed effects hold the intercept of regime %s. Another regime's intercept is its difference from that one, and is left out if the effects absorb it."
              .formatted(first.levels().get(0)));
    }
    List<String> lags =
        whole.stream()
            .flatMap(one -> one.regressors().stream())
            .filter(one -> one.variable().outcomeLag() != null)
            .map(Regressor::name)
            .distinct()
            .toList();
    if (!lags.isEmpty()) {
      remarks.note(
          "The outcomes' time lags are common to all regimes, as the spatial parameters are: %s. With %s they differ too."
              .formatted(Names.list(lags), Option.SPATIAL_REGIMES));
    }
  }
}
