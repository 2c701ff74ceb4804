package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.workspace.Workspace;

/** The residual tests of one fit: what its equations share, and which tests are valid after it. */
public final class ResidualTests {
  /** Below this many units, tests that take their variance from the units' sums lack power. */
  private static final int FEW_UNITS = 20;

  /** Levels times this, squared, must stay below the cells for their error to be negligible. */
  private static final double LEVELS_MARGIN = 5;

  private final Workspace work;
  private final Specification spec;
  private final Remarks remarks;
  private final ResidualSource source;
  private final Map<SpatialOperator, CellForm> forms = new HashMap<>();
  private final Lazy<SerialCorrelation> serial;
  private final Lazy<CrossSectionDependence> dependence;

  /**
   * Prepares them; the remarks hear why a test is left out.
   *
   * @param instrumented whether the estimator reads the options about endogenous regressors
   */
  public ResidualTests(Workspace work, Solution solution, boolean instrumented, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
    spec = solution.spec();
    source = new ResidualSource(work, solution, instrumented);
    WithinProjection within = source.within();
    serial =
        new Lazy<>(
            () ->
                new SerialCorrelation(
                    within, CellForm.ofAdjacentPeriods(work.device(), within.effects().cells())));
    dependence = new Lazy<>(() -> new CrossSectionDependence(within));
    describe(within);
  }

  private void describe(WithinProjection within) {
    if (spec.effects() == Effects.RANDOM) {
      remarks.note(
          "The residuals are taken within units, so the tests are of the errors apart from the random effects.");
    }
    if (spec.has(Specification.Modifier.RESTRICTED) && work.problem().equations() > 1) {
      remarks.note(
          "Each equation's residuals are its own least-squares ones, so a restriction that only ties its coefficients to another equation's does not bind them.");
    }
    if (within.probes() > 0) {
      remarks.note(
          "The effects have many levels, so their share in the tests' moments is estimated from "
              + within.probes()
              + " random probes, and depends a little on "
              + Option.SEED
              + ".");
    }
    long fitted =
        Arrays.stream(within.kept()).filter(kept -> kept <= WithinProjection.LEAST_KEPT).count();
    if (fitted > 0) {
      remarks.note(
          "koenker and jarque-bera pass over "
              + Listing.counted(fitted, "observation", "observations")
              + " that the effects fit exactly, or nearly.");
    }
    if (isPanel() && within.units().groups() < FEW_UNITS) {
      remarks.note(
          "The tests of serial correlation need many units, and with fewer than "
              + FEW_UNITS
              + " are only a guide.");
    }
  }

  /** Returns the tests of one equation, which holds its residuals for as long as it is kept. */
  public EquationTests of(int equation) {
    return new EquationTests(
        this, equation, work.problem().design().equations().get(equation).name(), remarks);
  }

  /**
   * Tells whether estimated time lags of neighbours' outcomes leave Moran's I without a valid form.
   */
  public boolean timeLagsMoveMoran() {
    return source.hasNickellBias()
        && (source.hasSpatialFeedback() || source.within().hasAbsorbed());
  }

  /** Returns why no form of Moran's I is valid, if none is. */
  Optional<String> objectionToMoran() {
    if (!work.problem().design().hasWeights()) {
      return Optional.of("there are no weights");
    }
    if (spec.error()) {
      return Optional.of(
          "the fit chooses the error parameter so that no such correlation is left"
              + (spec.lag() ? "" : ". To test for a lag as well, fit sarar or gnm"));
    }
    return timeLagsMoveMoran()
        ? Optional.of(
            "under these effects the estimated time lags change its distribution. The LM test for spatial errors allows for them")
        : Optional.empty();
  }

  /** Returns why no test of serial correlation is valid, if none is. */
  Optional<String> objectionToSerial(int equation) {
    FixedEffects effects = source.within().effects();
    if (source.hasNickellBias() && source.isDynamic(equation)) {
      return Optional.of(
          "under these effects the estimated time lags change its distribution. Add a further lag, such as L(y, 2), and test its coefficient");
    }
    if (spec.error()
        && !effects.areRegular()
        && Math.pow(LEVELS_MARGIN * effects.rank().value(), 2) > effects.cells().size()) {
      return Optional.of(
          "with gaps, absorbed factors or changing observation weights, the filter of the spatial errors spreads the error of each estimated effect over the periods. Test the model without spatial errors");
    }
    return serial().isIdentified()
        ? Optional.empty()
        : Optional.of(
            "it needs units in adjacent periods, and under unit effects at least three periods");
  }

  boolean isPanel() {
    return source.within().effects().cells().periods() > 1;
  }

  ResidualSource source() {
    return source;
  }

  /** Residuals under observation weights have equal variances, so W applies to them as it is. */
  SpatialOperator weights(int equation) {
    return work.problem().operators().error().get(equation).unscaled();
  }

  double[] inGivenOrder(double[] field) {
    return work.problem().operators().toGivenOrder(field);
  }

  CellForm neighbours(int equation) {
    return forms.computeIfAbsent(
        weights(equation),
        w -> CellForm.ofNeighbours(work.device(), w, source.within().effects().cells()));
  }

  SerialCorrelation serial() {
    return serial.get();
  }

  CrossSectionDependence dependence() {
    return dependence.get();
  }

  long seed() {
    return work.settings().seed();
  }
}
