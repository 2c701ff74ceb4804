package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.History;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.data.NewUnitRows;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SameUnits;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Carries a design's recipes to units that were not in its table. */
record WiderSamples(
    Settings settings,
    Formula formula,
    Blueprint blueprint,
    History history,
    DesignWeights weights,
    Map<String, Levels> absorbedLevels,
    @Nullable RegimeColumn regimes)
    implements OtherUnits {

  @Override
  public void ruleOut(Table newData, Remarks remarks) {
    Set<String> variables = Reading.columns(formula.readings());
    Stream.ofNullable(regimes).map(RegimeColumn::name).forEach(variables::add);
    SameUnits.check(history, newData, variables, remarks);
  }

  @Override
  public WiderSample joined(Design design, NewUnitData data) {
    Remarks remarks = new Remarks();
    TableData table = TableData.of(data.table());
    NewUnitRows rows = new NewUnitRows(history, data, readings(), remarks);
    ObservedColumns columns = new ObservedColumns(table, rows.sample(), settings.byPeriod());
    String weighting = settings.observationWeights();
    double[] sizes = weighting == null ? null : columns.weights(weighting);
    WiderCells cells = WiderCells.of(design, rows, history, settings.byPeriod(), sizes);
    NewUnitVariables variables =
        new NewUnitVariables(table, rows.sample(), formula, settings.byPeriod(), cells);
    List<Equation> equations =
        IntStream.range(0, design.equations().size())
            .mapToObj(
                g -> variables.equation(design.equations().get(g), blueprint.plan(g), remarks))
            .toList();
    return new WiderSample(
        cells.observations(),
        cells.fitted(),
        equations,
        design.absorbed().stream().map(factor -> absorbed(factor, columns, cells)).toList(),
        regimes == null ? List.of() : variables.regimes(regimes),
        sizes == null ? null : cells.join(Objects.requireNonNull(design.side().weights()), sizes),
        matrices(design, data, rows, cells.observations().units().size()),
        remarks.notes(),
        remarks.warnings());
  }

  /** Returns what a new unit must have. It loses the same first periods as the fitted ones did. */
  private Set<Reading> readings() {
    Set<Reading> readings = formula.regressorReadings();
    Stream.concat(
            absorbedLevels.keySet().stream(),
            Stream.of(settings.observationWeights(), settings.regimes().column()))
        .filter(Objects::nonNull)
        .forEach(column -> readings.add(new Reading(column, 0)));
    String time = history.time();
    if (time != null) {
      formula.readings().forEach(reading -> readings.add(new Reading(time, reading.lag())));
    }
    return readings;
  }

  private Factor absorbed(Factor fitted, ObservedColumns columns, WiderCells cells) {
    Factor own = columns.factor(Option.ABSORB, fitted.name());
    Levels known = Objects.requireNonNull(absorbedLevels.get(fitted.name()));
    Column names = Column.ofWords(own.levels());
    int[] levels = IntStream.range(0, names.size()).map(k -> known.find(names, k)).toArray();
    Listing unseen = new Listing();
    IntStream.range(0, levels.length)
        .filter(k -> levels[k] < 0)
        .forEach(k -> unseen.add(() -> Cells.quote(names.text(k))));
    Refusals.refuseIf(
        !unseen.isEmpty(),
        "Column %s of %s has %s that the fit has not seen, and so has no effect for: %s."
            .formatted(
                fitted.name(), columns.table().source(), unseen.counted("level", "levels"), unseen),
        "Remove these units, or remove " + fitted.name() + " from " + Option.ABSORB + ".");
    return cells.join(fitted, Arrays.stream(own.codes()).map(code -> levels[code]).toArray());
  }

  private List<WiderSample.Matrices> matrices(
      Design design, NewUnitData data, NewUnitRows rows, int units) {
    List<String> ids = design.observations().units();
    UnaryOperator<List<SparseMatrix>> raw =
        weights.among(
            IntStream.range(0, ids.size()).toArray(), Observations.balanced(ids, List.of("")));
    List<List<SparseMatrix>> fitted =
        List.of(design.lagWeights(), design.errorWeights(), design.durbinWeights());
    List<List<Weights>> given = data.roles();
    List<Option> options = List.of(Option.WEIGHTS, Option.ERROR_WEIGHTS, Option.DURBIN_WEIGHTS);
    List<WiderSample.Matrices> matrices = new ArrayList<>();
    SparseMatrix none = SparseMatrix.empty(units);
    for (int role = 0; role < fitted.size(); role++) {
      boolean shared = given.get(role).isEmpty() && fitted.get(role).equals(fitted.get(0));
      List<Weights> own = given.get(shared ? 0 : role);
      List<SparseMatrix> before = raw.apply(fitted.get(role));
      Refusals.refuseIf(
          design.hasWeights()
              && own.size() != before.size()
              && (own.size() != 1 || Set.copyOf(before).size() > 1),
          "The new units come with %s for %s, which is not what the fit had."
              .formatted(Listing.counted(own.size(), "matrix", "matrices"), options.get(role)),
          "Give each W of the fit again, over the fitted units and the new ones.");
      for (int g = 0; g < before.size(); g++) {
        matrices.add(
            new WiderSample.Matrices(
                design.hasWeights() ? rows.matrix(own.get(g % own.size())) : none, before.get(g)));
      }
    }
    return List.copyOf(matrices);
  }
}
