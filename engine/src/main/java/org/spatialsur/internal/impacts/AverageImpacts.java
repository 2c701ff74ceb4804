package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Bootstrap;
import org.spatialsur.Estimate;
import org.spatialsur.EstimationException;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.InputException;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.logdet.Sensitivity;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** Computes a fit's {@link Impacts}. */
public final class AverageImpacts {
  /** A normal draw beyond this many standard errors has a probability below 1e-10. */
  private static final double TABLE_REACH = 6.5;

  private static final int BATCH_VALUES = 1 << 20;
  private static final double WORK_PER_VALUE = 30;

  private final FittedModel fitted;
  private final Workspace work;
  private final Remarks remarks;
  private final List<ImpactTerm> terms;
  private final List<MeanSpatialMultiplier> multipliers = new ArrayList<>();

  private record Result(
      List<Impact> all,
      List<Impact> sums,
      List<Impact> averages,
      Bootstrap bootstrap,
      int draws,
      int discarded,
      RunInfo run)
      implements Impacts {
    @Override
    public Impact get(String equation, String variable) {
      return all.stream()
          .filter(
              impact -> impact.equation().equals(equation) && impact.variable().equals(variable))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "There is no impact of "
                          + variable
                          + " on "
                          + equation
                          + "."
                          + Names.suggestion(
                              equation + ":" + variable,
                              all.stream()
                                  .map(impact -> impact.equation() + ":" + impact.variable())
                                  .toList())));
    }
  }

  private AverageImpacts(
      FittedModel fitted, Workspace work, Remarks remarks, List<ImpactTerm> terms) {
    this.fitted = fitted;
    this.work = work;
    this.remarks = remarks;
    this.terms = terms;
    for (int g = 0; g < work.problem().equations(); g++) {
      multipliers.add(new MeanSpatialMultiplier(work, g, ImpactTerm.anyLagged(terms, g)));
    }
  }

  /** Computes them; the residual bootstrap refits with the estimator that made the fit. */
  public static Impacts of(
      FittedModel fitted, Estimator estimator, Bootstrap bootstrap, int draws) {
    Refusals.refuseIf(
        draws < 2,
        Option.DRAWS + " must be at least 2, but is " + draws + ".",
        "Use 1,000 or more for stable intervals.");
    fitted.requireStable("impacts");
    List<ImpactTerm> terms = ImpactTerm.all(fitted.layout());
    double cost =
        draws
            * (bootstrap == Bootstrap.RESIDUAL
                ? fitted.problem().fitWork() / 20
                : WORK_PER_VALUE * terms.size());
    return fitted.onEngine(
        cost,
        (work, remarks) ->
            new AverageImpacts(fitted, work, remarks, terms).compute(estimator, bootstrap, draws));
  }

  private Impacts compute(Estimator estimator, Bootstrap bootstrap, int wanted) {
    refineNewLogDeterminants();
    int equations = multipliers.size();
    List<String> variables =
        equations == 1 ? List.of() : terms.stream().map(ImpactTerm::variable).distinct().toList();
    List<List<Integer>> groups =
        new ArrayList<>(IntStream.range(0, terms.size()).mapToObj(List::of).toList());
    variables.forEach(
        variable ->
            groups.add(
                IntStream.range(0, terms.size())
                    .filter(j -> terms.get(j).variable().equals(variable))
                    .boxed()
                    .toList()));
    ImpactSummary summary = new ImpactSummary(terms.size(), groups, work.settings());
    int draws =
        bootstrap == Bootstrap.PARAMETRIC && fitted.estimates().covariance() == null ? 0 : wanted;
    if (bootstrap == Bootstrap.RESIDUAL) {
      refit(estimator, draws, summary);
    } else if (draws > 0) {
      drawNormal(draws, summary);
    }
    int discarded = draws - summary.kept();
    if (discarded > 0) {
      remarks.warn(
          discarded
              + " of "
              + draws
              + (bootstrap == Bootstrap.RESIDUAL
                  ? " refits failed, and were left out."
                  : " draws had a lag outside its range, and were left out. Draws just inside it"
                      + " have huge impacts, so trust the intervals more than the standard"
                      + " errors."));
    }
    double[] estimates =
        impactsAt(
            List.of(
                IntStream.range(0, fitted.layout().size())
                    .mapToDouble(fitted.estimates()::value)
                    .toArray()));
    List<Impact> all =
        IntStream.range(0, terms.size())
            .mapToObj(
                j ->
                    summary.impact(
                        groups.get(j),
                        fitted.layout().bases().get(terms.get(j).equation()).name(),
                        terms.get(j).variable(),
                        estimates))
            .toList();
    List<Impact> sums =
        IntStream.range(0, variables.size())
            .mapToObj(
                v ->
                    summary.impact(
                        groups.get(terms.size() + v), "(sum)", variables.get(v), estimates))
            .toList();
    List<Impact> averages =
        sums.stream()
            .map(
                sum ->
                    new Impact(
                        "(average)",
                        sum.variable(),
                        divided(sum.direct(), equations),
                        divided(sum.indirect(), equations),
                        divided(sum.total(), equations)))
            .toList();
    return new Result(
        all,
        sums,
        averages,
        bootstrap,
        draws,
        discarded,
        fitted.runAfter(work, remarks, Map.of(Option.BOOTSTRAP, bootstrap, Option.DRAWS, draws)));
  }

  /**
   * A 3SLS fit used no log-determinant; a stochastic one is made as accurate as a likelihood needs.
   */
  private void refineNewLogDeterminants() {
    SystemWeights operators = work.problem().operators();
    int[] lagged =
        IntStream.range(0, multipliers.size()).filter(g -> fitted.spec().lag()).toArray();
    Arrays.stream(lagged).forEach(g -> multipliers.get(g).range());
    Function<SpatialOperator, Sensitivity> sensitivities =
        w -> {
          double[] lags =
              Arrays.stream(lagged)
                  .filter(g -> operators.lag().get(g).equals(w))
                  .mapToDouble(fitted::lag)
                  .toArray();
          double[][] shifts =
              IntStream.range(0, lags.length)
                  .mapToObj(
                      i -> Vectors.times(1 / Math.sqrt(w.size()), Vectors.unit(lags.length, i)))
                  .toArray(double[][]::new);
          return new Sensitivity(lags, shifts, new double[lags.length]);
        };
    while (work.logDeterminants().refine(sensitivities)) {
      work.problem().stopIfCancelled();
    }
  }

  private void drawNormal(int draws, ImpactSummary summary) {
    ImpactDistribution distribution = distribution();
    int batch = Math.max(1_024, BATCH_VALUES / (2 * terms.size()) / 1_024 * 1_024);
    double[] impacts = new double[2 * terms.size() * Math.min(batch, draws)];
    for (long first = 0; first < draws; first += batch) {
      work.problem().progress("Drawing impacts", first, draws);
      int count = (int) Math.min(batch, draws - first);
      work.device()
          .engine()
          .drawImpacts(distribution, work.settings().seed(), first, count, impacts);
      summary.add(impacts, count);
    }
  }

  private ImpactDistribution distribution() {
    ParameterEstimates estimates = fitted.estimates();
    ParameterLayout layout = fitted.layout();
    int[] drawn =
        Arrays.stream(estimates.present())
            .filter(
                a ->
                    layout.isSpatial(a)
                        ? !layout.isError(a)
                        : layout.predictor(a).regressor() != null)
            .toArray();
    IntUnaryOperator place =
        a -> Math.max(ImpactDistribution.ABSENT, Arrays.binarySearch(drawn, a));
    DMatrixRMaj covariance = estimates.covariance(drawn);
    List<ImpactDistribution.MultiplierTable> tables = new ArrayList<>();
    for (int g = 0; g < multipliers.size(); g++) {
      int lag = place.applyAsInt(layout.lag(g));
      tables.add(
          multipliers
              .get(g)
              .table(
                  lag,
                  fitted.lag(g),
                  lag == ImpactDistribution.ABSENT
                      ? 0
                      : TABLE_REACH * Math.sqrt(covariance.get(lag, lag))));
    }
    return new ImpactDistribution(
        Arrays.stream(drawn).mapToDouble(estimates::value).toArray(),
        Symmetric.semidefiniteCholesky(covariance).data,
        tables,
        terms.stream()
            .map(
                term ->
                    new ImpactDistribution.Term(
                        term.equation(),
                        place.applyAsInt(term.own()),
                        place.applyAsInt(term.lagged())))
            .toList());
  }

  private void refit(Estimator estimator, int draws, ImpactSummary summary) {
    List<double[]> refits = new ResidualBootstrap(fitted, estimator, work).refits(draws);
    if (refits.size() < 2) {
      throw new EstimationException(
          draws
              - refits.size()
              + " of "
              + draws
              + " refits failed.\nUse "
              + Option.BOOTSTRAP.with(Bootstrap.PARAMETRIC)
              + ", or a smaller model.");
    }
    summary.add(impactsAt(refits), refits.size());
  }

  /** Returns the impacts of some vectors of original parameters, as one batch. */
  private double[] impactsAt(List<double[]> vectors) {
    int count = vectors.size();
    double[] impacts = new double[2 * terms.size() * count];
    for (int g = 0; g < multipliers.size(); g++) {
      int lag = fitted.layout().lag(g);
      double[] lags = vectors.stream().mapToDouble(vector -> vector[lag]).toArray();
      DoubleFunction<double[]> function =
          multipliers
              .get(g)
              .between(
                  Arrays.stream(lags).min().orElseThrow(), Arrays.stream(lags).max().orElseThrow());
      for (int i = 0; i < count; i++) {
        double[] vector = vectors.get(i);
        double[] m = function.apply(lags[i]);
        for (int j = 0; j < terms.size(); j++) {
          if (terms.get(j).equation() == g) {
            impacts[2 * j * count + i] = terms.get(j).combine(a -> vector[a], m[0], m[1]);
            impacts[(2 * j + 1) * count + i] = terms.get(j).combine(a -> vector[a], m[2], m[3]);
          }
        }
      }
    }
    return impacts;
  }

  private static Estimate divided(Estimate sum, int by) {
    return new Estimate(
        sum.estimate() / by, sum.standardError() / by, sum.lower() / by, sum.upper() / by);
  }
}
