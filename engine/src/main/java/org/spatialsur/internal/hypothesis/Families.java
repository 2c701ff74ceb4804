package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.RunInfo;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.estimator.ml.SearchReport;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Symmetric;

/** The families of specification tests. Only the tests that are wanted are computed. */
public final class Families {
  private static final String DIAGONAL = "the equations' errors are uncorrelated";

  private final Workspace work;
  private final Remarks remarks;
  private final LagrangeMultiplier statistics;
  private final Predicate<String> wanted;
  private final List<TestResult> tests = new ArrayList<>();
  private final Map<Model, Likelihood> models = new EnumMap<>(Model.class);

  public Families(Workspace work, Remarks remarks, Predicate<String> wanted) {
    this.work = work;
    this.remarks = remarks;
    this.statistics = new LagrangeMultiplier(work, remarks);
    this.wanted = wanted;
  }

  private record Report(
      TestFamily family, List<TestResult> tests, Map<Model, Likelihood> models, RunInfo run)
      implements TestReport {
    @Override
    public TestResult test(String name) {
      return tests.stream()
          .filter(test -> test.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "The "
                          + family
                          + " family has no test "
                          + name
                          + " here."
                          + Names.suggestion(name, tests.stream().map(TestResult::name).toList())));
    }
  }

  public TestReport run(TestFamily family) {
    switch (family) {
      case SPATIAL -> spatial(false);
      case SPATIAL_TWO_STEP -> spatial(true);
      case NESTED -> nested();
      case CONSTANCY -> constancy();
      case PANEL -> panel();
    }
    work.maxima().doubts(remarks);
    return new Report(
        family,
        List.copyOf(tests),
        Collections.unmodifiableMap(models),
        work.run(
            remarks,
            Map.of("family", family.toString(), "model", work.settings().model().toString())));
  }

  /** Returns the LM tests for a lag and for errors in the model without either, by name. */
  public static Map<String, TestResult> spatialTests(
      Workspace work, LagrangeMultiplier statistics, boolean twoStep) {
    Specification plain = spec(work, work.settings().effects(), false, false);
    LikelihoodPoint point = twoStep ? afterOneStep(work, plain) : work.maxima().best(plain);
    Optional<TestResult> lag =
        statistics.multiplier("lm-lag", plain, point, LagrangeMultiplier.Blocks.LAG);
    Optional<TestResult> error =
        statistics.multiplier("lm-error", plain, point, LagrangeMultiplier.Blocks.ERROR);
    Optional<TestResult> joint =
        statistics.multiplier("lm-sarar", plain, point, LagrangeMultiplier.Blocks.BOTH);
    Map<String, TestResult> tests = new LinkedHashMap<>();
    Stream.of(
            lag,
            error,
            robust(
                "robust-lm-lag",
                "no spatial lag, whether or not there are weak spatial errors",
                joint,
                error),
            robust(
                "robust-lm-error",
                "no spatial errors, whether or not there is a weak spatial lag",
                joint,
                lag),
            joint)
        .flatMap(Optional::stream)
        .forEach(test -> tests.put(test.name(), test));
    return tests;
  }

  /** Returns the specification with the regressors of the user's model. */
  public static Specification spec(Workspace work, Effects effects, boolean lag, boolean error) {
    return Specification.of(
        work.settings(),
        RegressorSet.of(work.settings().model(), work.problem().design()),
        effects,
        lag,
        error);
  }

  private static Optional<TestResult> robust(
      String name, String hypothesis, Optional<TestResult> joint, Optional<TestResult> other) {
    return joint.flatMap(
        both ->
            other.map(
                one ->
                    LagrangeMultiplier.chiSquared(
                        name,
                        hypothesis,
                        Math.max(0, both.statistic() - one.statistic()),
                        both.df() - one.df())));
  }

  /**
   * Takes Σ from the least-squares residuals, divided by one less than their number, and one GLS
   * step.
   */
  private static LikelihoodPoint afterOneStep(Workspace work, Specification plain) {
    ConcentratedLikelihood likelihood = work.likelihoods().likelihood(plain);
    int size = likelihood.layout().size();
    double count = likelihood.observations();
    List<DMatrixRMaj> sigmas =
        likelihood.at(new double[size]).orElseThrow().covariances().sigmas().stream()
            .map(sigma -> Symmetric.scaled(count / (count - 1), sigma))
            .toList();
    LikelihoodPoint leastSquares = likelihood.at(new double[size], sigmas);
    int[] free = likelihood.layout().present(false, false);
    double[] step =
        Symmetric.solve(
            Symmetric.cholesky(leastSquares.curvatureAtFixedSigma(free), 0).orElseThrow(),
            leastSquares.score(free));
    return likelihood.at(Arrays.copyOf(step, size), sigmas);
  }

  private void spatial(boolean twoStep) {
    spatialTests(work, statistics, twoStep)
        .forEach((name, test) -> add(name, () -> Optional.of(test)));
  }

  private void constancy() {
    Refusals.refuseIf(
        work.problem().equations() < 2,
        "The constancy family compares equations, but the formula has one.",
        "Add an equation, or make each period one with " + Option.BY_PERIOD + ".");
    for (Model model : List.of(Model.SLM, Model.SEM, Model.SARAR)) {
      Specification free = spec(work, work.settings().effects(), model.hasLag(), model.hasError());
      String name = "lm-constancy-" + model;
      String subject =
          !model.hasError()
              ? "the spatial lag is"
              : model.hasLag()
                  ? "the lag and the error parameter are each"
                  : "the spatial error parameter is";
      add(
          name,
          () ->
              statistics.multiplier(
                  name,
                  subject + " the same in all equations",
                  free,
                  Specification.Modifier.EQUAL_SPATIAL));
    }
  }

  private void panel() {
    Refusals.refuseIf(
        work.problem().periods() < 2,
        "The panel family needs at least two periods, but the data have one.",
        "Check the " + Option.TIME + " column.");
    int[] bySize = {0, 1, 2, 4, 3, 5, 6, 7};
    for (int fitted : bySize) {
      for (int tested : bySize) {
        if (tested != 0 && (tested & fitted) == 0) {
          LagrangeMultiplier.Blocks given = blocks(fitted);
          Specification spec =
              spec(
                  work,
                  given.effects() ? Effects.RANDOM : Effects.POOLED,
                  given.lag(),
                  given.error());
          add(
              LagrangeMultiplier.name(blocks(tested), given),
              () -> statistics.multiplier(spec, blocks(tested)));
        }
      }
    }
  }

  private static LagrangeMultiplier.Blocks blocks(int bits) {
    return new LagrangeMultiplier.Blocks((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
  }

  private void nested() {
    Map<Model, Specification> specs = new EnumMap<>(Model.class);
    for (Model model : Model.values()) {
      specs.put(
          model,
          Specification.of(
              work.settings(),
              RegressorSet.nested(model, work.problem().design()),
              work.settings().effects(),
              model.hasLag(),
              model.hasError()));
    }
    Function<Model, Specification> of = model -> Objects.requireNonNull(specs.get(model));
    boolean all = wanted.test("");
    if (all) {
      specs.values().forEach(work.likelihoods()::announce);
      work.likelihoods().announce(CommonFactor.encompassing(of.apply(Model.SEM)));
      work.maxima().settle(specs.values().stream().filter(work.maxima()::exists).toList());
    }
    // A ratio may find a higher maximum for its larger model, which changes the earlier ratios.
    int revision;
    do {
      revision = work.maxima().revision();
      tests.clear();
      ratios(of);
    } while (revision != work.maxima().revision());
    if (all) {
      specs.entrySet().stream()
          .filter(entry -> work.maxima().exists(entry.getValue()))
          .forEach(entry -> models.put(entry.getKey(), statistics.likelihood(entry.getValue())));
    }
    if (RegressorSet.hasOwnLags(work.problem().design())) {
      remarks.note("The formula's W() terms are in slx, sdm, sdem and gnm only.");
    }
    SearchReport.leftOutLags(work.likelihoods().likelihood(of.apply(Model.SLX)).layout(), remarks);
  }

  private void ratios(Function<Model, Specification> of) {
    for (Model small : Model.values()) {
      for (Model large : Model.values()) {
        if (small != large
            && Model.with(
                    small.hasLag() && large.hasLag(),
                    small.hasError() && large.hasError(),
                    small.hasDurbin() && large.hasDurbin())
                == small) {
          String name = ratioName(small, large);
          add(
              name,
              () ->
                  statistics.ratio(
                      name, ratioHypothesis(small, large), of.apply(small), of.apply(large)));
        }
      }
    }
    add(CommonFactor.NAME, () -> CommonFactor.test(work, statistics, remarks, of.apply(Model.SEM)));
    if (work.problem().equations() > 1) {
      Specification free = of.apply(work.settings().model());
      String hypothesis = DIAGONAL + ", in " + work.settings().model();
      add(
          "lm-diagonal",
          () ->
              statistics.multiplier(
                  "lm-diagonal", hypothesis, free, Specification.Modifier.DIAGONAL));
      add(
          "lr-diagonal",
          () ->
              statistics.ratio(
                  "lr-diagonal", hypothesis, free.with(Specification.Modifier.DIAGONAL), free));
    }
  }

  public static String ratioName(Model small, Model large) {
    return "lr-" + small + "-vs-" + large;
  }

  public static String ratioHypothesis(Model small, Model large) {
    String spatial =
        new LagrangeMultiplier.Blocks(
                large.hasLag() && !small.hasLag(), large.hasError() && !small.hasError(), false)
            .words("no ");
    String lagged = large.hasDurbin() && !small.hasDurbin() ? "no lagged regressors" : "";
    return spatial
        + (spatial.isEmpty() || lagged.isEmpty() ? "" : " and ")
        + lagged
        + " in "
        + large;
  }

  private void add(String name, Supplier<Optional<TestResult>> test) {
    if (wanted.test(name)) {
      test.get().ifPresent(tests::add);
    }
  }
}
