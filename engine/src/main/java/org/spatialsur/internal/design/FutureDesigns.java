package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.ExtendedPanel;
import org.spatialsur.internal.data.History;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/** Carries a design's recipes and weights into the periods after its sample. */
final class FutureDesigns implements Future.Source {
  private final Formula formula;
  private final Blueprint blueprint;
  private final History history;
  private final DesignWeights weights;
  private final Map<String, Levels> absorbedLevels;
  private final @Nullable RegimeColumn regimes;

  FutureDesigns(
      Formula formula,
      Blueprint blueprint,
      History history,
      DesignWeights weights,
      Map<String, Levels> absorbedLevels,
      @Nullable RegimeColumn regimes) {
    this.formula = formula;
    this.blueprint = blueprint;
    this.history = history;
    this.weights = weights;
    this.absorbedLevels = absorbedLevels;
    this.regimes = regimes;
  }

  @Override
  public Future after(Design design, @Nullable Table table, int horizon) {
    if (blueprint.hasPeriodEquations()) {
      throw new InputException(
          "With %1$s no equation describes a later period. Remove %1$s to forecast."
              .formatted(Option.BY_PERIOD));
    }
    Remarks remarks = new Remarks();
    TableData later = table == null ? null : TableData.of(table);
    if (later != null) {
      remarks.addAll(later.notes(), later.warnings());
      Reading.columns(formula.regressorReadings()).forEach(later::column);
    }
    ExtendedPanel panel =
        new ExtendedPanel(history, later, horizon, Reading.longestLag(formula.readings()), remarks);
    if (!panel.knowsTimes()) {
      refuseTrends(design);
    }
    TableData values = panel.table();
    List<String> ids = design.observations().units();
    BitSet present =
        new FutureCells(panel, values, ids, formula, groupings())
            .find(history.unbalanced(), remarks);
    int periods = panel.periods().size();
    int[] units = present.stream().map(cell -> cell / periods).distinct().toArray();
    Observations observations = observations(ids, units, panel.periods(), present);
    int[] cells = new int[observations.size()];
    Arrays.setAll(cells, k -> panel.cell(units[observations.unit(k)], observations.period(k)));
    noteHeldValues(panel, later, ids.size() - units.length, remarks);
    ModelFrame frame = new ModelFrame(values, panel.observations(cells));
    UnaryOperator<List<SparseMatrix>> restrict = weights.among(units, observations);
    return new Future(
        observations,
        units,
        blueprint.laterRegressors(frame, observations, remarks),
        absorbed(values, cells),
        regimes == null ? null : regimes.in(frame),
        restrict.apply(design.lagWeights()),
        restrict.apply(design.errorWeights()),
        restrict.apply(design.durbinWeights()),
        remarks.notes(),
        remarks.warnings());
  }

  /** Returns the columns of absorbed effects and regimes, which later rows need not repeat. */
  private List<String> groupings() {
    return Stream.concat(
            absorbedLevels.keySet().stream(), Stream.ofNullable(regimes).map(RegimeColumn::name))
        .toList();
  }

  private void refuseTrends(Design design) {
    for (Equation equation : design.equations()) {
      for (Regressor regressor : equation.regressors()) {
        if (regressor.variable().columns().contains(history.time())
            && !regressor.variable().periodDummy()) {
          throw new InputException(
              "%s needs the later values of %s, but its periods have no even spacing to continue.\nGive a table with rows for the periods to forecast."
                  .formatted(regressor.name(), history.time()));
        }
      }
    }
  }

  private static Observations observations(
      List<String> ids, int[] units, List<String> periods, BitSet present) {
    BitSet compact = new BitSet();
    for (int cell = 0; cell < units.length * periods.size(); cell++) {
      compact.set(
          cell, present.get(units[cell / periods.size()] * periods.size() + cell % periods.size()));
    }
    return Observations.of(
        units.length == ids.size() ? ids : Arrays.stream(units).mapToObj(ids::get).toList(),
        periods,
        compact);
  }

  private List<int[]> absorbed(TableData values, int[] cells) {
    List<int[]> codes = new ArrayList<>();
    absorbedLevels.forEach(
        (name, levels) -> {
          Column column = values.column(name);
          codes.add(
              Arrays.stream(cells)
                  .map(cell -> Math.max(Future.UNSEEN, levels.find(column, cell)))
                  .toArray());
        });
    return List.copyOf(codes);
  }

  private void noteHeldValues(
      ExtendedPanel panel, @Nullable TableData later, int unitsLeftOut, Remarks remarks) {
    Set<String> held = Reading.columns(formula.regressorReadings());
    held.addAll(groupings());
    held.remove(history.time());
    if (panel.holdsValues() && !held.isEmpty()) {
      remarks.note(
          "After %s, each unit keeps that period's values of %s."
              .formatted(panel.lastGivenPeriod(), Names.list(List.copyOf(held))));
    }
    for (String name : groupings()) {
      if (later != null && !panel.isGiven(name)) {
        remarks.note(
            "%s has no column %s, so each unit keeps its last value of it."
                .formatted(later.source(), name));
      }
    }
    if (unitsLeftOut > 0) {
      remarks.note(
          "%s no forecast. W is taken among the units that have one."
              .formatted(Listing.counted(unitsLeftOut, "fitted unit has", "fitted units have")));
    }
  }
}
