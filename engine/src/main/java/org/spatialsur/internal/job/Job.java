package org.spatialsur.internal.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Selection;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** The three jobs of the API, from the user's data to a result. */
public final class Job {
  private Job() {}

  /** Estimates one model. */
  public static Fit fit(Settings settings, DataSettings data) {
    OptionRules.checkFit(settings, data);
    return run(
        settings, data, settings.model().hasDurbin(), session -> session.fit(settings.model()));
  }

  /** Runs a family of tests. */
  public static TestReport test(Settings settings, DataSettings data, TestFamily family) {
    OptionRules.checkTest(settings, data, family);
    return run(
        settings,
        data,
        family == TestFamily.NESTED || settings.model().hasDurbin(),
        session -> session.test(family));
  }

  /** Chooses a model. */
  public static Selection select(
      Settings settings, DataSettings data, Strategy strategy, double level) {
    OptionRules.checkSelect(settings, data);
    return run(
        settings,
        data,
        strategy == Strategy.GETS || settings.model().hasDurbin(),
        session -> session.select(strategy, level));
  }

  private static <T> T run(
      Settings settings, DataSettings data, boolean lagsRegressors, Function<Session, T> job) {
    settings.listener().progress("Preparing the data", 0, 0);
    Design design = Designs.build(settings, data);
    OptionRules.checkDesign(settings, design);
    PeakMemory.require(settings, design, lagsRegressors);
    int threads = settings.threads();
    SystemWeights operators =
        SystemWeights.of(
            design.lagWeights(),
            design.errorWeights(),
            design.durbinWeights(),
            threads,
            raw -> SpatialOperator.of(raw, data.normalization(), threads, false));
    Problem problem = new Problem(settings, design, operators, inputs(data));
    double work = problem.fitWork() / (settings.method() == Method.ML ? 1 : 20);
    return problem.onEngine(
        work,
        (device, warnings) ->
            job.apply(new Session(new Workspace(problem, device, warnings, Map.of()))));
  }

  private static Map<String, List<String>> inputs(DataSettings data) {
    Map<String, List<String>> inputs = new LinkedHashMap<>();
    inputs.put("data", List.of(data.table().source()));
    inputs.put("weights", sources(data.weights()));
    inputs.put("error-weights", sources(data.errorWeights()));
    inputs.put("durbin-weights", sources(data.durbinWeights()));
    inputs.put("id", Optional.ofNullable(data.id()).stream().toList());
    inputs.put("time", Optional.ofNullable(data.time()).stream().toList());
    inputs.put("normalize", List.of(data.normalization().toString()));
    inputs.put("drop-missing", List.of(Boolean.toString(data.dropMissing())));
    return inputs;
  }

  private static List<String> sources(List<Weights> weights) {
    return weights.stream().map(Weights::source).toList();
  }
}
