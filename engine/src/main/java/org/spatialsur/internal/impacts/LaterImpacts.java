package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Bootstrap;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.impacts.dynamic.LargestRoot;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.Workspace;

/** The long run and the path of a model with time lags, with their draws. */
final class LaterImpacts {
  private static final int BATCH = 1_024;
  private static final int DRAWS_PER_TASK = 64;
  private static final int BATCH_VALUES = 1 << 21;
  private static final double NEGLIGIBLE_ERROR = 1e-6;

  /** Beyond this growth the squares of the draws overflow. */
  private static final double MOST_GROWTH = 1e50;

  private final FittedModel fitted;
  private final Workspace work;
  private final DynamicSystem system;
  private final ImpactsOverTime impacts;

  /** By step. */
  private final List<ImpactTable> tables;

  LaterImpacts(FittedModel fitted, Workspace work, ImpactChoices choices) {
    this.fitted = fitted;
    this.work = work;
    if (choices.horizon() > 0) {
      refuseOverflow(choices.horizon());
    }
    system = DynamicSystem.of(fitted, choices.periodDummies());
    impacts =
        new ImpactsOverTime(
            system,
            ImpactsOverTime.parameters(fitted),
            choices.horizon() == 0 ? 0 : 1 + choices.horizon(),
            work.device(),
            work.settings().seed());
    Map<ImpactsOverTime.Pair, List<Integer>> byPair = new LinkedHashMap<>();
    impacts.pairs().forEach(pair -> byPair.put(pair, List.of(byPair.size())));
    tables = Stream.generate(() -> new ImpactTable(fitted, byPair)).limit(impacts.steps()).toList();
  }

  private void refuseOverflow(int horizon) {
    double root = LargestRoot.of(fitted).orElse(0);
    Refusals.refuseIf(
        Math.pow(root, horizon) > MOST_GROWTH,
        "The system is not stable: its largest root is %s, so its path grows beyond all bounds within %s periods."
            .formatted(Numbers.brief(root), horizon),
        "Use a shorter " + Option.HORIZON + ".");
  }

  /**
   * Adds the very draws that the same period's impacts rest on. The engine gives a parameter's
   * draws as the impacts of a term whose multiplier is 1.
   *
   * @param drawn the index in θ of each element of the distribution
   */
  void addNormal(ImpactDistribution distribution, int[] drawn, int draws) {
    List<ImpactDistribution.MultiplierTable> multipliers =
        new ArrayList<>(distribution.equations());
    multipliers.add(MeanSpatialMultiplier.constantTable(new double[] {1, 0, 0, 0}));
    ImpactDistribution parameters =
        new ImpactDistribution(
            distribution.mean(),
            distribution.factor(),
            multipliers,
            IntStream.range(0, drawn.length)
                .mapToObj(
                    p ->
                        new ImpactDistribution.Term(
                            multipliers.size() - 1, p, ImpactDistribution.ABSENT))
                .toList());
    double[] values = new double[2 * drawn.length * BATCH];
    try (Progress.Steps steps = Progress.count("Drawing impacts over time", draws)) {
      for (long first = 0; first < draws && isWanted(); first += BATCH) {
        int count = (int) Math.min(BATCH, draws - first);
        work.device()
            .engine()
            .drawImpacts(parameters, work.settings().seed(), first, count, values);
        List<double[]> vectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
          if (!Double.isNaN(values[i])) {
            double[] theta = new double[fitted.layout().size()];
            for (int p = 0; p < drawn.length; p++) {
              theta[drawn[p]] = values[2 * p * count + i];
            }
            vectors.add(theta);
          }
        }
        add(vectors);
        steps.advance(count);
      }
    }
  }

  private boolean isWanted() {
    return !impacts.pairs().isEmpty() && (impacts.isStable() || impacts.steps() > 1);
  }

  /** Adds draws of θ. */
  void add(List<double[]> vectors) {
    if (isWanted()) {
      int batch = Math.max(1, BATCH_VALUES / (2 * impacts.pairs().size() * impacts.steps()));
      for (int first = 0; first < vectors.size(); first += batch) {
        work.problem().stopIfCancelled();
        addBatch(vectors.subList(first, Math.min(vectors.size(), first + batch)));
      }
    }
  }

  private void addBatch(List<double[]> vectors) {
    int count = vectors.size();
    double[][] batches = new double[impacts.steps()][2 * impacts.pairs().size() * count];
    Supplier<Function<double[], double[][]>> functions = impacts.ofDraws();
    Parallel.forEachWithWorkspace(
        work.settings().threads(),
        (count - 1) / DRAWS_PER_TASK + 1,
        () -> {
          Function<double[], double[][]> function = functions.get();
          return task -> {
            for (int i = task * DRAWS_PER_TASK;
                i < Math.min(count, (task + 1) * DRAWS_PER_TASK);
                i++) {
              double[][] steps = function.apply(vectors.get(i));
              for (int step = 0; step < steps.length; step++) {
                for (int j = 0; j < steps[step].length; j++) {
                  batches[step][j * count + i] = steps[step][j];
                }
              }
            }
          };
        });
    for (int step = 0; step < batches.length; step++) {
      tables.get(step).add(batches[step], count);
    }
  }

  /** Says what the results rest on; {@code usable} draws were within the parameter space. */
  void remark(int usable, Bootstrap bootstrap, Remarks remarks) {
    ImpactNotes.simultaneousOutcomes(fitted, remarks);
    system
        .map()
        .describe()
        .ifPresent(
            weights ->
                remarks.note(
                    "Same-period impacts are means over all observations. The long run, the path and the largest root hold the map fixed, at %s, the period with the most."
                        .formatted(weights)));
    if (!impacts.isStable()) {
      remarks.warn(
          "The system is not stable: its largest root is %s, and not below 1. The response to a lasting change never settles, so there are no long-run impacts. Model the changes, with D(y) on the left, or follow a few periods with %s."
              .formatted(Numbers.brief(impacts.root()), Option.HORIZON));
    } else if (isWanted() && tables.get(0).kept() < usable) {
      remarks.warn(
          "%s of %s %s were not stable, and were left out of the long run. Those just short of it have huge long-run impacts, so trust the intervals more than the standard errors, and both less the more were left out."
              .formatted(
                  usable - tables.get(0).kept(),
                  usable,
                  bootstrap == Bootstrap.PARAMETRIC ? "draws" : "refits"));
    }
    if (isWanted() && usable > 0 && impacts.isProjected()) {
      remarks.note(
          "The draws of the long run and of the path come from a small system that approximates the full one around the estimates.");
    }
    double error = isWanted() ? impacts.error() : 0;
    if (error > NEGLIGIBLE_ERROR) {
      ImpactNotes.probing("The direct impacts of the long run and of the path", error, remarks);
    }
  }

  /** Returns the long run; nothing if the system is not stable. */
  Optional<ImpactResults.Lines> longRun() {
    return impacts.isStable()
        ? Optional.of(tables.get(0).lines(impacts.estimate()[0]))
        : Optional.empty();
  }

  /** Returns the path, from the period of the change. */
  List<ImpactResults.Lines> path() {
    double[][] estimates = impacts.estimate();
    return IntStream.range(1, estimates.length)
        .mapToObj(step -> tables.get(step).lines(estimates[step]))
        .toList();
  }
}
