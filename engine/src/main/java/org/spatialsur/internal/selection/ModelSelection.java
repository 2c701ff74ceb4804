package org.spatialsur.internal.selection;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Selection;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.hypothesis.CommonFactor;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.LikelihoodRatio;
import org.spatialsur.internal.hypothesis.MissedTerm;
import org.spatialsur.internal.hypothesis.ModelTerms;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The two algorithms of Mur and López (2010, section 6.1), over sim, slm, sem and sarar. Without a
 * likelihood, Wald tests take the place of its ratios; under a robust covariance, of the marginal
 * LM tests too.
 */
public final class ModelSelection {
  private final Workspace work;
  private final Remarks remarks;
  private final LagrangeMultiplier lm;
  private final LikelihoodRatio lr;
  private final double level;
  private final List<Selection.Decision> decisions = new ArrayList<>();
  private final Map<Model, TestResult> marginalTests = new EnumMap<>(Model.class);

  /** Prepares one selection, whose tests reject at the given level. */
  public ModelSelection(Workspace work, Remarks remarks, double level) {
    this.work = work;
    this.remarks = remarks;
    this.lm = new LagrangeMultiplier(work, remarks);
    this.lr = new LikelihoodRatio(work, remarks);
    this.level = level;
  }

  /** Chooses a model, and has the function fit it. */
  public Selection run(Strategy strategy, Function<Model, Fit> fit) {
    TestCovariance.forComparison(work.settings(), "select", remarks);
    boolean tiesSpatialTerms = ComparedModels.readRestrictions(work, spec(Model.SIM), remarks);
    if (tiesSpatialTerms) {
      requireFourModels();
    }
    Model chosen =
        strategy == Strategy.STGE ? specificToGeneral() : generalToSpecific(tiesSpatialTerms);
    work.doubts(remarks);
    Optional.ofNullable(marginalTests.get(chosen))
        .ifPresent(test -> MissedTerm.check(work, spec(chosen), test, level, remarks));
    return new Selection(strategy, level, decisions, fit.apply(named(chosen)));
  }

  private void requireFourModels() {
    ComparedModels.requirePlain(work, "select");
    for (Model model : List.of(Model.SLM, Model.SEM)) {
      Refusals.refuseIf(
          ComparedModels.added(work, spec(Model.SIM), spec(model)) == 0,
          Option.RESTRICT
              + " leaves "
              + named(model)
              + " no spatial parameter to estimate, so select has no four models to choose from.",
          "Remove the statements that do so, or compare the models that they allow with "
              + Option.FAMILY.with(TestFamily.NESTED)
              + ".");
    }
  }

  /** Tests a model with one spatial term for the other. */
  private Optional<TestResult> marginal(Model model) {
    Optional<TestResult> test =
        lm.ofTerms(spec(model), model.hasLag() ? ModelTerms.ERROR : ModelTerms.LAG);
    test.ifPresent(result -> marginalTests.put(model, result));
    return test;
  }

  private boolean isDependent(Optional<TestResult> joint, String next) {
    return rejects(
        joint,
        "there is spatial dependence; " + next + " say which kind",
        "choose " + named(Model.SIM));
  }

  private Model specificToGeneral() {
    if (!SpatialDependence.exist(work)) {
      return isDependent(ratio(Model.SIM, Model.SARAR), "the tests of each term")
          ? downFromSarar()
          : Model.SIM;
    }
    SpatialDependence tests = SpatialDependence.of(work, remarks);
    if (!isDependent(tests.joint(), "the robust tests")) {
      return Model.SIM;
    }
    boolean lag =
        rejects(tests.robustLag(), "there are signs of a lag", "there is no sign of a lag");
    boolean error =
        rejects(
            tests.robustError(),
            lag
                ? "there are signs of both; the marginal tests decide"
                : "there are signs of spatial errors only",
            lag
                ? "there is no sign of spatial errors"
                : "there is no sign of spatial errors either: choose " + named(Model.SIM));
    if (lag != error) {
      return confirmed(lag ? Model.SLM : Model.SEM);
    }
    if (!lag) {
      remarks.warn(
          "The joint test finds spatial dependence, but the robust tests cannot tell a lag from spatial errors, and this algorithm then keeps "
              + named(Model.SIM)
              + ". Do not take that for independence: try "
              + Option.STRATEGY.with(Strategy.GETS)
              + ", or fit "
              + named(Model.SLM)
              + " and "
              + named(Model.SEM)
              + " side by side.");
      return Model.SIM;
    }
    return TestCovariance.isRobust(work.settings()) ? downFromSarar() : byMarginalTests();
  }

  private Model byMarginalTests() {
    Optional<TestResult> lagTest = marginal(Model.SEM);
    boolean lag =
        rejects(lagTest, "spatial errors alone are not enough", "spatial errors alone are enough");
    Optional<TestResult> errorTest = marginal(Model.SLM);
    Model likelier = lr.applies() ? likelier() : lessRejected(errorTest, lagTest);
    Model ifRejected = lag ? Model.SARAR : Model.SEM;
    Model ifKept = lag ? Model.SLM : likelier;
    return rejects(
            errorTest,
            "a lag alone is not enough: choose " + named(ifRejected),
            (lag
                    ? "a lag alone is enough: choose "
                    : "a lag alone is enough too: choose the likelier model, ")
                + named(ifKept))
        ? ifRejected
        : ifKept;
  }

  /** Restrictions may leave one more parameters than the other, so this compares their AIC. */
  private Model likelier() {
    work.maxima().settle(List.of(spec(Model.SLM), spec(Model.SEM)));
    return work.maxima().best(spec(Model.SLM)).logLikelihood()
                - work.maxima().best(spec(Model.SEM)).logLikelihood()
            >= ComparedModels.added(work, spec(Model.SEM), spec(Model.SLM))
        ? Model.SLM
        : Model.SEM;
  }

  /** Chooses between slm and sem by their tests against sarar. */
  private static Model lessRejected(Optional<TestResult> ofSlm, Optional<TestResult> ofSem) {
    return required(ofSlm).logPValue() >= required(ofSem).logPValue() ? Model.SLM : Model.SEM;
  }

  /** Takes sarar for the general model, where the Durbin model cannot serve. */
  private Model downFromSarar() {
    Optional<TestResult> ofSlm = ratio(Model.SLM, Model.SARAR);
    Optional<TestResult> ofSem = ratio(Model.SEM, Model.SARAR);
    boolean error = rejects(ofSlm, "a lag alone is not enough", "a lag alone is enough");
    boolean lag =
        rejects(
            ofSem,
            "spatial errors alone are not enough"
                + (error ? " either: choose " + named(Model.SARAR) : ""),
            "spatial errors alone are enough");
    return lag && error ? Model.SARAR : betterThanPlain(lessRejected(ofSlm, ofSem));
  }

  /** Restrictions on the lag or on the errors can keep the Durbin model from containing sem. */
  private Model generalToSpecific(boolean tiesSpatialTerms) {
    if (!lr.applies() || tiesSpatialTerms) {
      return downFromSarar();
    }
    Specification errorModel = spec(Model.SEM);
    Specification general = CommonFactor.encompassing(errorModel);
    work.likelihoods().announce(general);
    if (rejects(
        lm.ofTerms(general, ModelTerms.ERROR),
        "the Durbin model leaves spatial errors: choose " + named(Model.SARAR),
        "the Durbin model is general enough; simplify it")) {
      return Model.SARAR;
    }
    Optional<TestResult> commonFactor =
        errorModel.has(Specification.Modifier.RESTRICTED)
            ? Optional.empty()
            : CommonFactor.test(work, remarks, errorModel);
    if (commonFactor.isEmpty()) {
      return withoutCommonFactor();
    }
    if (rejects(
        commonFactor, "it is not an error model; try a lag", "it has the form of an error model")) {
      lr.between("lr-slm-vs-sdm", "no lagged regressors", spec(Model.SLM), general)
          .filter(test -> test.pValue() < level)
          .ifPresent(
              test ->
                  remarks.warn(
                      "Lagged regressors also matter (lr-slm-vs-sdm = "
                          + Numbers.brief(test.statistic())
                          + " on "
                          + test.df()
                          + " df), and this algorithm never adds them. Compare all eight models"
                          + " with "
                          + Option.FAMILY.with(TestFamily.NESTED)
                          + "."));
      return confirmed(Model.SLM);
    }
    return rejects(
            marginal(Model.SEM),
            "a lag is needed too: choose " + named(Model.SARAR),
            "spatial errors alone are enough")
        ? Model.SARAR
        : betterThanPlain(Model.SEM);
  }

  private Model withoutCommonFactor() {
    return betterThanPlain(
        rejects(
                marginal(Model.SEM),
                "it is not an error model; try a lag",
                "spatial errors alone are enough")
            ? Model.SLM
            : Model.SEM);
  }

  /** A strong lag hides spatial errors from the robust test, so the ratio looks upwards too. */
  private Model confirmed(Model model) {
    return rejects(
            ratio(model, Model.SARAR),
            "not confirmed: choose " + named(Model.SARAR),
            "the other spatial term adds nothing")
        ? Model.SARAR
        : betterThanPlain(model);
  }

  private Model betterThanPlain(Model model) {
    return rejects(
            ratio(Model.SIM, model),
            "confirmed: choose " + named(model),
            "not confirmed: choose " + named(Model.SIM))
        ? model
        : Model.SIM;
  }

  private Optional<TestResult> ratio(Model small, Model large) {
    // Without both maxima there is no decision, and the search's own error says why.
    work.maxima().settle(List.of(spec(small), spec(large)));
    return lr.between(named(small), named(large), this::spec);
  }

  private static TestResult required(Optional<TestResult> possible) {
    return possible.orElseThrow(
        () ->
            new InputException(
                "These data cannot tell a spatial lag from spatial errors, so no model can be selected.\n"
                    + "Add a regressor that varies over units to each equation."));
  }

  private boolean rejects(Optional<TestResult> possible, String ifRejected, String ifKept) {
    TestResult test = required(possible);
    boolean rejected = test.pValue() < level;
    decisions.add(new Selection.Decision(test, rejected, rejected ? ifRejected : ifKept));
    return rejected;
  }

  private Specification spec(Model model) {
    return ComparedModels.of(work, model);
  }

  /** Returns the model's name when the user asked for lagged regressors throughout. */
  private Model named(Model model) {
    return Model.with(model.hasLag(), model.hasError(), work.settings().model().hasDurbin());
  }
}
