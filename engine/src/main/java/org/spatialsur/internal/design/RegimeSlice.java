package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/**
 * One regime's part of a design, as a design of its own. It is cut from the whole, so that a factor
 * has the same first level in all regimes, and time lags reach back across a change of regime.
 */
final class RegimeSlice {
  private final Design whole;
  private final DesignWeights weights;
  private final int regime;
  private final RegimeSample sample;
  private final Subsample part;
  private final List<Equation> equations = new ArrayList<>();

  RegimeSlice(Design whole, DesignWeights weights, Factor regimes, int regime) {
    this.whole = whole;
    this.weights = weights;
    this.regime = regime;
    sample =
        RegimeSample.of(
            regimes,
            regime,
            "remove " + Option.SPATIAL_REGIMES + " and name it in " + Option.COMMON_TERMS);
    part = Subsample.of(whole.observations(), sample.members(), whole.side().weights());
    UnaryOperator<Variable> select = part.variables();
    for (Equation one : whole.equations()) {
      equations.add(
          new Equation(
              RegimePart.label(one.name(), sample.level()),
              select.apply(one.response()),
              one.intercept(),
              selected(observed(one.regressors()), select),
              selected(observed(one.instruments()), select)));
    }
  }

  Subsample part() {
    return part;
  }

  /** Checks the regime, and returns its design; the remarks go with those of the whole. */
  Design design(boolean fixedEffects, Remarks remarks) {
    whole
        .equations()
        .forEach(
            one ->
                sample.check(
                    one.name(), one.regressors(), one.intercept() || fixedEffects, remarks));
    requireOneRun();
    Observations observations = part.observations();
    UnaryOperator<List<SparseMatrix>> among = weights.among(part.units(), observations);
    return new Design(
        PeriodBlocks.units(observations),
        PeriodBlocks.periods(observations),
        observations,
        whole.absorbed().stream().map(part::select).toList(),
        List.copyOf(equations),
        among.apply(whole.lagWeights()),
        among.apply(whole.errorWeights()),
        among.apply(whole.durbinWeights()),
        whole.matchedBy(),
        whole.droppedUnits(),
        List.of(),
        List.of(),
        this::reevaluate,
        (design, later, horizon) -> future(whole.future(later, horizon)),
        new DerivedUnits(whole, this::wider),
        side(whole.side()));
  }

  private SideColumns side(SideColumns all) {
    Factor clusters = all.clusters();
    double[] sizes = all.weights();
    return new SideColumns(
        clusters == null ? null : part.select(clusters),
        all.coordinates().stream().map(part::select).toList(),
        sizes == null ? null : part.select(sizes));
  }

  /** An outcome's lag is found by counting back through the sample's periods. */
  private void requireOneRun() {
    List<String> own = part.observations().periods();
    Refusals.refuseIf(
        whole.isDynamic() && Collections.indexOfSubList(whole.observations().periods(), own) < 0,
        sample
            + " stops and starts again, and a model with an outcome's time lag needs its periods in one run.",
        "Give each run of periods a regime of its own, or remove " + Option.SPATIAL_REGIMES + ".");
  }

  private List<Equation> reevaluate(Table table) {
    return selected(whole.reevaluate().apply(table), part);
  }

  private List<Equation> selected(List<Equation> fresh, Subsample members) {
    UnaryOperator<Variable> select = members.variables();
    List<Equation> result = new ArrayList<>();
    for (Equation fitted : equations) {
      Equation one = fresh.get(result.size());
      result.add(
          new Equation(
              fitted.name(),
              select.apply(one.response()),
              fitted.intercept(),
              RegimeEquations.retain(selected(one.regressors(), select), fitted),
              fitted.instruments()));
    }
    return List.copyOf(result);
  }

  private Future future(Future all) {
    Subsample ahead =
        Subsample.of(
            all.observations(),
            RegimeSample.members(Objects.requireNonNull(all.regimes()), regime),
            null);
    Refusals.refuseIf(
        !ahead.observations().periods().equals(all.observations().periods()),
        sample + " has units to forecast in only some of the periods ahead.",
        "Give its rows for all of them, or for none.");
    int[] units = Arrays.stream(ahead.units()).map(unit -> all.fittedUnits()[unit]).toArray();
    UnaryOperator<List<SparseMatrix>> among = weights.among(units, ahead.observations());
    UnaryOperator<Variable> select = ahead.variables();
    return new Future(
        ahead.observations(),
        Arrays.stream(units).map(unit -> Arrays.binarySearch(part.units(), unit)).toArray(),
        IntStream.range(0, equations.size())
            .mapToObj(
                g ->
                    RegimeEquations.retain(
                        selected(all.regressors().get(g), select), equations.get(g)))
            .toList(),
        IntStream.range(0, all.absorbed().size())
            .mapToObj(f -> ownLevels(f, ahead.select(all.absorbed().get(f))))
            .toList(),
        null,
        among.apply(whole.lagWeights()),
        among.apply(whole.errorWeights()),
        among.apply(whole.durbinWeights()),
        all.notes(),
        all.warnings());
  }

  private WiderSample wider(WiderSample all) {
    Factor regimes = all.regimes().get(0);
    Refusals.refuseIf(
        all.regimes().stream().anyMatch(one -> !Arrays.equals(one.codes(), regimes.codes())),
        "With %s the equations share one map, but a new unit changes its regime over time."
            .formatted(Option.BY_PERIOD),
        "Give each new unit one regime.");
    double[] sizes = all.weights();
    Subsample both = Subsample.of(all.observations(), RegimeSample.members(regimes, regime), sizes);
    Refusals.refuseIf(
        !both.observations().periods().equals(part.observations().periods()),
        sample + " has new units in periods in which it has no fitted ones.",
        "Remove these rows.");
    int[] places = new int[whole.observations().size()];
    IntStream.range(0, part.sources().length).forEach(k -> places[part.sources()[k]] = k);
    return new WiderSample(
        both.observations(),
        Arrays.stream(both.select(all.sources()))
            .map(k -> k == Observations.ABSENT ? k : places[k])
            .toArray(),
        selected(all.equations(), both),
        IntStream.range(0, all.absorbed().size())
            .mapToObj(f -> ownFactor(f, both.select(all.absorbed().get(f).codes())))
            .toList(),
        List.of(),
        sizes == null ? null : both.select(sizes),
        all.matricesAmong(both.units(), part.units()),
        all.notes(),
        all.warnings());
  }

  private Factor ownFactor(int factor, int[] codes) {
    Factor fitted = part.select(whole.absorbed().get(factor));
    int[] levels = ownLevels(factor, codes);
    Refusals.refuseIf(
        Arrays.stream(levels).anyMatch(level -> level == Future.UNSEEN),
        "A new unit has a level of %s that no fitted unit of its regime has, so the fit has no effect for it."
            .formatted(fitted.name()),
        "Use only levels that each regime has in the fit.");
    return new Factor(fitted.name(), fitted.levels(), levels);
  }

  private int[] ownLevels(int factor, int[] codes) {
    int[] levels = part.levels(whole.absorbed().get(factor));
    return Arrays.stream(codes)
        .map(code -> Math.max(Future.UNSEEN, Arrays.binarySearch(levels, code)))
        .toArray();
  }

  private List<Regressor> observed(List<Regressor> regressors) {
    return regressors.stream().filter(one -> !sample.lacks(one.variable())).toList();
  }

  private static List<Regressor> selected(
      List<Regressor> regressors, UnaryOperator<Variable> select) {
    return regressors.stream()
        .map(one -> new Regressor(select.apply(one.variable()), one.lagged()))
        .toList();
  }
}
