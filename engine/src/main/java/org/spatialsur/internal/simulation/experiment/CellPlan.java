package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.BIAS_CORRECTION;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.ESTIMATES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_ABSORB;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_ANY;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_EFFECTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_ERROR_PROCESS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_MODEL;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_WEIGHTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.IMPACTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.LEVEL;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.METHOD;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.OBSERVATION_WEIGHTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.REGIMES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.RESTRICT;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.SHARED_INSTRUMENTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.STRATEGIES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.TESTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.VCOV;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.WALD;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_PROCESS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.EngineChoice;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.job.Register;
import org.spatialsur.internal.model.Specification.Modifier;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.experiment.Measure.Quantity;
import org.spatialsur.internal.simulation.generator.AbsorbedFactor;
import org.spatialsur.internal.simulation.generator.CrossEquationCovariance;
import org.spatialsur.internal.simulation.generator.DataGeneratingProcess;
import org.spatialsur.internal.simulation.generator.DrawnPanel;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.simulation.generator.IgnoredOptions;
import org.spatialsur.internal.simulation.generator.PanelRules;
import org.spatialsur.internal.simulation.generator.SimulatedDesign;
import org.spatialsur.internal.simulation.generator.SimulatedFormula;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.stats.Tails;

/**
 * One cell, checked and ready to be replicated.
 *
 * @param fitted the design that the fits see, whose weights may be the wrong ones
 * @param halfWidth of a normal interval, in standard errors
 */
public record CellPlan(
    DataGeneratingProcess process,
    DrawnPanel panel,
    SimulatedDesign fitted,
    double halfWidth,
    InferenceChoices inference) {
  /** Checks a cell's options: those of its simulation and of its evaluation. */
  public static CellPlan of(GivenOptions options, long seed, SharedOperators operators) {
    IgnoredOptions.checkModel(options);
    IgnoredOptions.refuse(
        options.has(SHARED_INSTRUMENTS)
            && !Register.estimator(options.get(METHOD)).usesInstruments(),
        SHARED_INSTRUMENTS,
        "maximum likelihood uses none",
        "Set " + METHOD + " to 3sls or gmm");
    DataGeneratingProcess process = new DataGeneratingProcess(options);
    CellPlan plan =
        new CellPlan(
            process,
            process.panel(seed),
            process.design().withWeightsOf(options, FIT_WEIGHTS),
            Tails.normalHalfWidth(1 - options.get(LEVEL)),
            InferenceChoices.of(options));
    plan.checkFit();
    plan.checkMeasures();
    process.checkRanges(operators.forData(options), plan.panel());
    return plan;
  }

  private void checkFit() {
    GivenOptions options = process.options();
    List<String> factors = AbsorbedFactor.columns(options.get(ABSORB));
    for (String name : absorbed()) {
      IgnoredOptions.refuse(
          !factors.contains(name),
          FIT_ABSORB,
          "the data have no factor " + name,
          factors.isEmpty() ? "Set " + ABSORB : "Choose from " + String.join(", ", factors));
    }
    if (effects() == Effects.RANDOM) {
      PanelRules.checkRandomEffects(options, FIT_EFFECTS, !absorbed().isEmpty());
    }
    PanelRules.checkDurbin(options, process.design(), model());
    if (!options.get(BIAS_CORRECTION)) {
      checkUncorrected();
    }
  }

  private void checkUncorrected() {
    GivenOptions options = process.options();
    IgnoredOptions.refuse(
        !Register.estimator(options.get(METHOD)).hasLikelihood(),
        BIAS_CORRECTION,
        "only maximum likelihood has that correction",
        "Set " + METHOD + " to ml");
    IgnoredOptions.refuse(
        effects() == Effects.RANDOM || (effects() == Effects.POOLED && absorbed().isEmpty()),
        BIAS_CORRECTION,
        "the fit has no fixed effects, whose bias it would correct",
        "Fit some");
    IgnoredOptions.refuse(
        !options.get(TESTS).isEmpty()
            || !options.get(STRATEGIES).isEmpty()
            || measures(Quantity.STANDARD_ERROR),
        BIAS_CORRECTION,
        "%s, %s, se-bias and se-rmse are for the corrected fit alone".formatted(TESTS, STRATEGIES),
        "Measure those in another cell");
  }

  private void checkMeasures() {
    GivenOptions options = process.options();
    if (!needsFit() && options.get(TESTS).isEmpty() && options.get(STRATEGIES).isEmpty()) {
      throw new InputException(
          "Nothing is measured. Set one of %s, %s, %s, %s and %s."
              .formatted(ESTIMATES, IMPACTS, TESTS, WALD, STRATEGIES));
    }
    boolean misspecified =
        Stream.of(
                    FIT_MODEL,
                    FIT_EFFECTS,
                    FIT_ABSORB,
                    FIT_ERROR_PROCESS,
                    FIT_WEIGHTS,
                    RESTRICT,
                    REGIMES,
                    OBSERVATION_WEIGHTS)
                .anyMatch(options::has)
            || options.get(VCOV) != CovarianceType.CLASSICAL;
    if (measures(Quantity.STANDARD_ERROR)
        && (misspecified || !Register.estimator(options.get(METHOD)).hasLikelihood())) {
      throw new InputException(
          "se-bias and se-rmse compare with the information of the true model, so they need maximum"
              + " likelihood without "
              + RESTRICT
              + ", "
              + REGIMES
              + ", "
              + OBSERVATION_WEIGHTS
              + ", "
              + VCOV
              + " and "
              + FIT_ANY
              + " options.");
    }
  }

  /** Returns the model that the data come from. */
  public Model trueModel() {
    return process.truth().model();
  }

  /** Returns the model that is fitted. */
  Model model() {
    return process.options().get(FIT_MODEL, trueModel());
  }

  /** Returns the effects that are fitted. */
  Effects effects() {
    return process.options().get(FIT_EFFECTS, process.options().get(EFFECTS));
  }

  /** Returns how the fit departs from a user's. */
  Set<Modifier> modifiers() {
    return process.options().get(BIAS_CORRECTION) ? Set.of() : Set.of(Modifier.UNCORRECTED);
  }

  private List<String> absorbed() {
    GivenOptions options = process.options();
    return options.get(FIT_ABSORB, AbsorbedFactor.columns(options.get(ABSORB)));
  }

  boolean needsFit() {
    return !process.options().get(ESTIMATES).isEmpty() || needsStandardErrors();
  }

  /** Whether a measure of the estimates sums up this quantity. */
  boolean measures(Quantity quantity) {
    return process.options().get(ESTIMATES).stream().anyMatch(m -> m.quantity() == quantity);
  }

  /** Returns a fitted parameter's true value, which is the same in all regimes. */
  double trueValue(String name) {
    Map<String, Double> truth = process.truth().parameters();
    if (truth.containsKey(name) || inference.regimes().column() == null) {
      return truth.getOrDefault(name, 0.0);
    }
    String whole = name.replaceFirst("\\[[^\\[]*](\\)?)$", "$1");
    // Beside fixed effects, a regime's intercept is its difference from the first regime's.
    boolean fixed =
        !absorbed().isEmpty() || (effects() != Effects.POOLED && effects() != Effects.RANDOM);
    return fixed && whole.endsWith(Parameter.INTERCEPT) ? 0 : truth.getOrDefault(whole, 0.0);
  }

  /** Returns the true Ω_μ, which is zero without unit effects. */
  double[][] trueEffects() {
    int size = fitted.equations().size();
    return process
        .truth()
        .effects()
        .map(CrossEquationCovariance::covariance)
        .orElse(new double[size][size]);
  }

  /** Returns the options of one replication's analyses, which use a single thread. */
  Settings settings(DrawnSample sample, long seed) {
    GivenOptions options = process.options();
    return Settings.of(model(), SimulatedFormula.of(process, model()))
        .with(
            draft -> {
              draft.method = options.get(METHOD);
              draft.sharedInstruments = options.get(SHARED_INSTRUMENTS);
              draft.effects = effects();
              draft.absorbed = absorbed();
              draft.errorProcess = options.get(FIT_ERROR_PROCESS, options.get(ERROR_PROCESS));
              draft.restrictions = options.get(RESTRICT);
              draft.covariance = inference.covariance();
              draft.regimes = inference.regimes();
              draft.observationWeights = inference.weights();
              draft.standardErrors =
                  needsStandardErrors() || options.get(VCOV) != CovarianceType.CLASSICAL;
              draft.confidence = 1 - options.get(LEVEL);
              draft.engine = EngineChoice.CPU;
              draft.threads = 1;
              draft.seed = seed;
              if (Register.estimator(draft.method).usesInstruments()) {
                draft.endogenous = sample.endogenous();
                draft.instruments = sample.instruments().stream().map(Regressor::name).toList();
              }
            });
  }

  private boolean needsStandardErrors() {
    GivenOptions options = process.options();
    return measures(Quantity.COVERED)
        || measures(Quantity.STANDARD_ERROR)
        || !options.get(IMPACTS).isEmpty()
        || !options.get(WALD).isEmpty()
        || options.get(TESTS).stream().anyMatch(pattern -> pattern.family().isEmpty());
  }
}
