package org.spatialsur.internal.design;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Builds a design. */
public final class Designs {
  private Designs() {}

  /** Matches the table to the weights, and evaluates the formula and the outside instruments. */
  public static Design build(Settings settings, DataSettings data) {
    return build(settings, data, settings.model().hasLag() || settings.model().hasError());
  }

  /** Builds a design; {@code spatial} tells whether a spatial likelihood will be used. */
  public static Design build(Settings settings, DataSettings data, boolean spatial) {
    Refusals.refuseIf(
        settings.regimes().spatial(),
        Option.SPATIAL_REGIMES
            + " fits each regime on a map of its own, and this work needs one map for all.",
        "Remove it, to let only the coefficients differ.");
    Whole whole = whole(settings, data, spatial);
    return whole.regimes() == null
        ? whole.design()
        : new RegimeEquations(settings, whole.regimes(), whole.design(), whole.blueprint())
            .design();
  }

  /**
   * Builds a design for each regime; {@code readsWeights} tells whether any model has spatial
   * terms.
   */
  public static SeparateDesigns separate(
      Settings settings, DataSettings data, boolean spatial, boolean readsWeights) {
    Whole whole = whole(settings, data, spatial);
    return new SeparateDesigns(
        settings,
        whole.design(),
        whole.weights(),
        Objects.requireNonNull(whole.regimes()),
        readsWeights || hasLaggedTerms(settings));
  }

  /** A design that regimes have not yet divided, and what it takes to divide it. */
  private record Whole(
      Design design, Blueprint blueprint, DesignWeights weights, @Nullable RegimeColumn regimes) {}

  private static Whole whole(Settings settings, DataSettings data, boolean spatial) {
    TableData table = TableData.of(data.table());
    Formula formula = Formula.of(settings, table::has);
    Set<Reading> readings = formula.readings();
    settings.absorbed().forEach(column -> readings.add(new Reading(column, 0)));
    SideColumns.names(settings).forEach(column -> readings.add(new Reading(column, 0)));
    String column = settings.regimes().column();
    Stream.ofNullable(column).forEach(name -> readings.add(new Reading(name, 0)));
    checkInputs(settings, data, readings);
    // An unknown column is the likeliest slip, so it is reported before any other.
    Remarks remarks = new Remarks();
    formula.checkAgainst(table, remarks);
    Reading.columns(readings).forEach(table::column);

    MatchedSample sample =
        new MatchedSample(
            data, readings, settings.byPeriod() ? null : settings.observationWeights(), remarks);
    SampleLayout layout = sample.layout();
    Observations observations = observations(settings, formula, layout);
    Blueprint blueprint = new Blueprint(settings, formula, table, sample, observations, remarks);
    List<Equation> equations = blueprint.equations();
    formula.allTerms().forEach(term -> formula.outcomeLags().warnOfSharedColumns(term, remarks));
    EndogenousWeights.warn(data.weights(), equations, remarks);
    AddingUp.check(equations, remarks);
    PanelAdvice.add(settings, spatial, observations, equations, remarks);
    Map<String, Levels> levels = AbsorbedFactors.levels(settings, table, sample);
    List<Factor> absorbed = AbsorbedFactors.of(settings, levels, table, sample, remarks);
    DesignWeights weights = new DesignWeights(observations, data.normalization());
    BiFunction<Option, List<Weights>, List<SparseMatrix>> matrices =
        (option, given) -> weights.matrices(option, given, equations.size(), sample, remarks);
    List<SparseMatrix> lag = matrices.apply(Option.WEIGHTS, data.weights());
    RegimeColumn regimes =
        column == null ? null : RegimeColumn.of(column, table, sample, settings.byPeriod());
    Design design =
        new Design(
            PeriodBlocks.units(observations),
            PeriodBlocks.periods(observations),
            observations,
            absorbed,
            equations,
            lag,
            data.errorWeights().isEmpty()
                ? lag
                : matrices.apply(Option.ERROR_WEIGHTS, data.errorWeights()),
            data.durbinWeights().isEmpty()
                ? lag
                : matrices.apply(Option.DURBIN_WEIGHTS, data.durbinWeights()),
            layout.matchedBy(),
            layout.droppedUnits(),
            remarks.notes(),
            remarks.warnings(),
            blueprint::reevaluate,
            new FutureDesigns(formula, blueprint, sample.history(), weights, levels, regimes),
            new WiderSamples(
                settings, formula, blueprint, sample.history(), weights, levels, regimes),
            SideColumns.of(settings, table, sample));
    return new Whole(design, blueprint, weights, regimes);
  }

  /** Tells whether the formula or the instruments have a {@code W(x)} term. */
  public static boolean hasLaggedTerms(Settings settings) {
    return Formula.of(settings).hasLaggedTerms();
  }

  /** Tells whether the formula or the instruments read earlier periods. */
  public static boolean hasTimeLags(Settings settings) {
    return Reading.longestLag(Formula.of(settings).readings()) > 0;
  }

  private static void checkInputs(Settings settings, DataSettings data, Set<Reading> readings) {
    requirePanel(settings.byPeriod(), Option.BY_PERIOD, data);
    requirePanel(data.unbalanced(), Option.UNBALANCED, data);
    requirePanel(Reading.longestLag(readings) > 0, "A term with L(...) or D(...)", data);
  }

  private static void requirePanel(boolean used, Object feature, DataSettings data) {
    if (used && data.time() == null) {
      throw new InputException(
          feature + " needs a panel. Name its column of periods with " + Option.TIME + ".");
    }
  }

  private static Observations observations(
      Settings settings, Formula formula, SampleLayout layout) {
    Observations observations =
        layout.isByUnit()
            ? Observations.balanced(layout.units(), layout.periods())
            : Observations.byPeriod(layout.units(), layout.periods(), layout.present());
    if (settings.byPeriod() && !observations.isBalanced()) {
      throw new InputException(
          "%s cannot go with gaps: the equations must share their units, but %s absent.\nReplace %s with %s to keep the complete units, or remove %s."
              .formatted(
                  Option.BY_PERIOD,
                  Listing.counted(observations.absent(), "unit-period is", "unit-periods are"),
                  Option.UNBALANCED,
                  Option.DROP_MISSING,
                  Option.BY_PERIOD));
    }
    // An outcome's lag is found by counting back through the sample's periods.
    List<String> skipped = layout.skippedPeriods();
    if (!skipped.isEmpty()
        && formula.allTerms().anyMatch(term -> formula.outcomeLags().of(term) != null)) {
      throw new InputException(
          "No observation is left in %s, and a model with an outcome's time lag needs its periods in one run.\nFill in the values, or keep only the periods before or after."
              .formatted(Names.list(skipped)));
    }
    return settings.byPeriod() ? Observations.balanced(layout.units(), List.of("")) : observations;
  }
}
