package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.validation.oracle.Checks.assertClose;
import static org.spatialsur.validation.oracle.Checks.assertRefused;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.validation.oracle.HeldOutWorld.Cell;

/** Predictions of new units against the dense formula. */
class NewUnitsTest {
  private static final String FORMULA = "y1 | y2 ~ x1 | x1 + x2";

  private HeldOutWorld world = new HeldOutWorld(1, cell -> true);
  private Normalization normalization = Normalization.ROW;
  private List<List<Integer>> maps = List.of(List.of(0), List.of(), List.of());
  private UnaryOperator<SpatialData> layout = data -> data;
  private List<Predicate<Cell>> dummies = List.of();
  private ToDoubleFunction<Cell> sizes = cell -> 1;

  @ParameterizedTest
  @EnumSource(Model.class)
  void everyModel(Model model) {
    check(SpatialSur.model(model, FORMULA));
  }

  @ParameterizedTest
  @EnumSource(Normalization.class)
  void movingAveragesAndAMapForEachRole(Normalization chosen) {
    normalization = chosen;
    maps = List.of(List.of(0, 1), List.of(1, 2), List.of(2));
    check(SpatialSur.model(Model.GNM, FORMULA));
    check(SpatialSur.model(Model.GNM, FORMULA).withErrorProcess(ErrorProcess.SMA));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodWithFactorsAndRestrictions(Method method) {
    check(
        SpatialSur.model(Model.SARAR, "y1 | y2 ~ x1 + g | x1 + x2")
            .withMethod(method)
            .withRestrictions("y2:x1 = 0.1"));
  }

  @Test
  void observationWeightsAndAbsorbedLevels() {
    sizes = cell -> world.value("size", cell);
    SpatialSur sur = SpatialSur.model(Model.SARAR, FORMULA).withObservationWeights("size");
    check(sur);
    dummies = List.of(cell -> cell.group().equals("a"), cell -> cell.group().equals("b"));
    check(sur.withAbsorbed("g"));
  }

  @Test
  void pooledPanelsRandomEffectsAndPeriodEffects() {
    panel(2, cell -> true);
    SpatialSur sur = SpatialSur.model(Model.SARAR, FORMULA);
    check(sur);
    check(sur.withEffects(Effects.RANDOM));
    sizes = cell -> world.value("size", cell);
    check(sur.withEffects(Effects.RANDOM).withObservationWeights("size"));
    sizes = cell -> world.value("growing", cell);
    dummies = List.of(cell -> cell.period() == 0, cell -> cell.period() == 1);
    check(sur.withEffects(Effects.PERIOD).withObservationWeights("growing"));
  }

  @Test
  void gapsUnderTheFitsSpectralScale() {
    normalization = Normalization.SPECTRAL;
    panel(2, cell -> (cell.unit() + 3 * cell.period()) % 7 != 2);
    layout = data -> data.withTime("t").unbalanced();
    check(SpatialSur.model(Model.SLM, FORMULA));
    panel(2, cell -> !cell.isNew() || cell.period() == 1);
    check(SpatialSur.model(Model.SLM, FORMULA));
  }

  @Test
  void timeLagsOfRegressors() {
    panel(3, cell -> true);
    Fit fit = fit(SpatialSur.model(Model.SLM, "y1 ~ x1 + L(x1)"));
    compare(fit, cell -> cell.period() > 0, fit.equations(), this::column);
  }

  @Test
  void periodsAsEquations() {
    panel(3, cell -> true);
    Fit fit = fit(SpatialSur.model(Model.SARAR, "y1 ~ x1").byPeriod());
    compare(
        fit,
        cell -> cell.period() == 0,
        fit.equations(),
        (g, name) -> cell -> column(0, name).applyAsDouble(new Cell(cell.unit(), g)));
  }

  @Test
  void regimes() {
    check(SpatialSur.model(Model.SDM, FORMULA).withRegimes("g"));
    panel(2, cell -> true);
    Fit apart = fit(SpatialSur.model(Model.SLM, FORMULA).withSpatialRegimes("g"));
    for (String regime : List.of("a", "b")) {
      compare(
          apart,
          cell -> cell.group().equals(regime),
          List.of("y1[" + regime + "]", "y2[" + regime + "]"),
          this::column);
    }
  }

  @ParameterizedTest
  @EnumSource(ErrorProcess.class)
  void conjugateGradientsAloneFindTheSamePredictor(ErrorProcess process) {
    SpatialSur sur = SpatialSur.model(Model.SARAR, FORMULA).withErrorProcess(process);
    NewUnitPredictions full = predict(fit(sur));
    NewUnitPredictions bare = predict(fit(sur.withoutStandardErrors()));
    for (int unit = 0; unit < full.units().size(); unit++) {
      assertClose("best", bare.best(1, unit, 0).estimate(), full.best(1, unit, 0).estimate(), 1e-7);
      assertThat(bare.best(1, unit, 0).standardError()).isNaN();
    }
  }

  @Test
  void aNewUnitCannotLeaveTheRegimeThatItsAbsorbedLevelImplies() {
    Table old = world.table(false);
    Table added = world.table(true);
    Fit fit =
        SpatialSur.model(Model.SIM, FORMULA)
            .withRegimes("g")
            .withAbsorbed("h")
            .fit(SpatialData.of(old.withText("h", old.text("g"))));
    assertThat(fit.predictNewUnits(added.withText("h", added.text("g"))).trend(0, 0, 0)).isFinite();
    assertRefused(
        () -> fit.predictNewUnits(added.withText("h", Collections.nCopies(added.rows(), "a"))),
        "another regime");
  }

  @Test
  void anotherMapThanTheFitsDrawsAWarning() {
    Fit fit = fit(SpatialSur.model(Model.SLM, FORMULA));
    assertThat(predict(fit).run().warnings()).noneMatch(text -> text.startsWith("Most links"));
    assertThat(fit.predictNewUnits(world.table(true), world.weights(1)).run().warnings())
        .anyMatch(text -> text.startsWith("Most links"));
  }

  @Test
  void fitsWithoutAnAnswerAreRefused() {
    panel(4, cell -> true);
    SpatialSur sur = SpatialSur.model(Model.SLM, FORMULA);
    assertRefused(() -> predict(fit(sur.withEffects(Effects.FIXED))), "knows none for a new unit");
    assertRefused(
        () -> predict(fit(SpatialSur.model(Model.SLM, "y1 ~ x1 + L(y1)"))),
        "its own earlier outcomes");
    assertRefused(() -> predict(fit(sur.withAbsorbed("id"))), "that the fit has not seen");
    maps = List.of(List.of(0), List.of(1), List.of());
    assertRefused(
        () ->
            fit(SpatialSur.model(Model.SEM, FORMULA))
                .predictNewUnits(world.table(true), world.weights(0)),
        "withErrorWeights()");
    maps = List.of(List.of(0), List.of(), List.of());
    panel(4, cell -> !cell.isNew() || cell.period() > 0);
    assertRefused(() -> predict(fit(sur.withEffects(Effects.RANDOM))), "all the fitted periods");
    assertRefused(
        () -> predict(fit(SpatialSur.model(Model.SLM, "y1 ~ x1").byPeriod())), "lack some periods");
    panel(4, cell -> cell.isNew() || cell.period() < 3);
    assertRefused(() -> predict(fit(sur)), "periods that were not fitted: 3");
  }

  private void panel(int periods, Predicate<Cell> present) {
    world = new HeldOutWorld(periods, present);
    layout = data -> data.withTime("t");
  }

  private List<Weights> weights(int role) {
    return maps.get(role).stream().map(world::weights).toList();
  }

  private Fit fit(SpatialSur sur) {
    SpatialData data =
        SpatialData.of(world.table(false), weights(0))
            .withErrorWeights(weights(1))
            .withDurbinWeights(weights(2))
            .withId("id")
            .withNormalization(normalization);
    return sur.fit(layout.apply(data).holdingOut(world.table(true)));
  }

  private NewUnitPredictions predict(Fit fit) {
    return fit.predictNewUnits(world.table(true), weights(0), weights(1), weights(2));
  }

  private void check(SpatialSur sur) {
    Fit fit = fit(sur);
    compare(fit, cell -> true, fit.equations(), this::column);
  }

  private ToDoubleFunction<Cell> column(int g, String name) {
    if (name.endsWith("]")) {
      ToDoubleFunction<Cell> whole = column(g, name.substring(0, name.indexOf('[')));
      return cell -> name.endsWith("[" + cell.group() + "]") ? whole.applyAsDouble(cell) : 0;
    }
    return switch (name) {
      case Parameter.INTERCEPT -> cell -> 1;
      case "gb" -> cell -> cell.group().equals("b") ? 1 : 0;
      case "L(x1)" -> cell -> world.value("x1", new Cell(cell.unit(), cell.period() - 1));
      case "y" -> cell -> world.value("y" + (g + 1), cell);
      default -> cell -> world.value(name, cell);
    };
  }

  private SimpleMatrix map(int role, int g) {
    List<Integer> own = maps.get(maps.get(role).isEmpty() ? 0 : role);
    return world.map(own.get(g % own.size()));
  }

  private void compare(
      Fit fit,
      Predicate<Cell> used,
      List<String> equations,
      BiFunction<Integer, String, ToDoubleFunction<Cell>> data) {
    List<Cell> cells = world.cells().stream().filter(used).toList();
    DenseNewUnits.Answer dense =
        new DenseNewUnits(
                fit,
                cells,
                equations,
                this::map,
                normalization,
                data,
                dummies,
                sizes,
                new HashMap<>())
            .answer();
    NewUnitPredictions actual = predict(fit);
    int row = 0;
    for (String equation : equations) {
      int g = fit.equations().indexOf(equation);
      for (Cell cell : cells.stream().filter(Cell::isNew).toList()) {
        int unit = actual.units().indexOf(cell.id());
        int t = Math.max(0, actual.periods().indexOf(Integer.toString(cell.period())));
        String what = equation + " of " + cell;
        Estimate best = actual.best(g, unit, t);
        assertClose("trend " + what, actual.trend(g, unit, t), dense.trend().get(row), 1e-7);
        assertClose("best " + what, best.estimate(), dense.best().get(row), 1e-7);
        assertClose(
            "error " + what, best.standardError(), Math.sqrt(dense.variance().get(row++)), 1e-6);
        assertThat(actual.observed(g, unit, t))
            .isEqualTo(data.apply(equations.indexOf(equation), "y").applyAsDouble(cell));
      }
    }
    assertThat(row).isPositive().isEqualTo(dense.trend().getNumRows());
  }
}
