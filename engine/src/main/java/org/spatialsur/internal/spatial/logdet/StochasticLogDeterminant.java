package org.spatialsur.internal.spatial.logdet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToDoubleFunction;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/**
 * A stochastic log-determinant that improves until it is accurate enough for a fit. It raises the
 * degree first. Then it buys the cheapest mix of exact orders and probes, whose effects it reads
 * off the probes that it already has.
 */
public final class StochasticLogDeterminant {
  private static final int FIRST_PROBES = 16;
  private static final int FIRST_DEGREE = 18;
  private static final int MOST_PROBES = 4_096;
  private static final int MOST_DEGREE = 2_400;

  /** The truncation error's share of the allowed error. */
  private static final double TRUNCATION_SHARE = 0.25;

  /** A purchase aims this far inside the goal, so that one is usually enough. */
  private static final double AIM = 0.85;

  /** The cost of an entry in a local walk, in multiply-adds on a block of probes. */
  private static final double WALK_COST = 10;

  /** Work that is too quick to notice; it goes into the log-likelihood's accuracy. */
  private static final double FREE_WORK = 4e8;

  private static final double LOG_LIKELIHOOD_GOAL = 0.02;
  private static final double LEAST_BUDGET = 2e10;
  private static final double BUDGET_PER_ENTRY = 80_000;

  private final SpatialOperator operator;
  private final long seed;
  private final Deque<Ellipse> ellipses;
  private final Lazy<double[]> walkWork;
  private SeriesEstimate estimate;
  private LogDeterminant function;

  /** Makes a first, rough estimate. */
  public StochasticLogDeterminant(ResidentOperator resident, long seed) {
    SpatialOperator w = resident.operator();
    operator = w;
    this.seed = seed;
    ellipses = new ArrayDeque<>(Ellipse.candidates(w));
    walkWork =
        new Lazy<>(
            () -> LocalTraces.work(w, ProbeSample.MOST_EXACT_ORDER / 2, budget(w) / WALK_COST));
    estimate = restart(resident, FIRST_DEGREE, new double[0]);
    function = estimate.function();
  }

  /** Returns the current function. */
  public LogDeterminant function() {
    return function;
  }

  /** Says what the current function rests on. */
  public String describe() {
    return "degree "
        + estimate.degree()
        + ", "
        + estimate.exact().length
        + " exact orders, "
        + estimate.sample().count()
        + " probes";
  }

  /** Returns the error of a fit that uses the current function. */
  public MonteCarloError error(Sensitivity sensitivity) {
    return estimate
        .noise(sensitivity, estimate.exact().length)
        .plus(estimate.truncation(sensitivity, estimate.degree()));
  }

  /**
   * Takes one step towards a goal, a share of a standard error.
   *
   * @return false if the goal is met or out of reach, and the function is unchanged
   */
  public boolean refine(ResidentOperator resident, Sensitivity sensitivity, double goal) {
    int degree = neededDegree(sensitivity, TRUNCATION_SHARE * goal);
    if (degree > estimate.degree()) {
      estimate = restart(resident, degree, estimate.exact());
    } else {
      double noiseGoal = goal * Math.sqrt(1 - TRUNCATION_SHARE * TRUNCATION_SHARE);
      Purchase purchase =
          cheapest(sensitivity, error -> error.worst() / noiseGoal, budget(operator));
      if (purchase.equals(owned())) {
        purchase =
            cheapest(sensitivity, error -> error.logLikelihood() / LOG_LIKELIHOOD_GOAL, FREE_WORK);
      }
      if (purchase.equals(owned())) {
        return false;
      }
      buy(resident, purchase);
    }
    function = estimate.function();
    return true;
  }

  private record Purchase(int depth, int probes) {}

  private Purchase owned() {
    return new Purchase(estimate.exact().length / 2, estimate.sample().count());
  }

  private int neededDegree(Sensitivity sensitivity, double goal) {
    int current = estimate.degree();
    // A rough function may put the estimate too near its bound, so grow by stages.
    int limit = Math.min(MOST_DEGREE, 6 * current);
    int degree = current;
    while (degree < limit && tooShort(sensitivity, degree, degree == current ? goal : goal / 2)) {
      degree = Math.min(limit, degree + 2 * Math.max(2, degree / 16));
    }
    return degree;
  }

  private boolean tooShort(Sensitivity sensitivity, int degree, double goal) {
    MonteCarloError error = estimate.truncation(sensitivity, degree);
    return error.worst() > goal
        || error.logLikelihood()
            > Math.max(TRUNCATION_SHARE * LOG_LIKELIHOOD_GOAL, 1e-7 * operator.size());
  }

  /** Returns the cheapest purchase with an excess below one, or else the best within the budget. */
  private Purchase cheapest(
      Sensitivity sensitivity, ToDoubleFunction<MonteCarloError> excessOf, double budget) {
    Purchase owned = owned();
    double currentExcess = excessOf.applyAsDouble(estimate.noise(sensitivity, 2 * owned.depth()));
    if (!(currentExcess > 1)) {
      return owned;
    }
    double probeCost =
        (operator.hasRealSpectrum() ? 0.5 : 1)
            * estimate.sample().degree()
            * operator.matrix().entries();
    Purchase best = owned;
    double bestExcess = AIM * currentExcess;
    double bestCost = Double.POSITIVE_INFINITY;
    // The last orders stay probed, so that the spread remains a measurement.
    int deepest = Math.min(walkWork.get().length - 1, estimate.sample().degree() / 2 - 2);
    for (int depth = owned.depth(); depth <= deepest; depth++) {
      double walkCost = WALK_COST * walkWork.get()[depth];
      double affordable = Math.min(MOST_PROBES, (budget - walkCost) / probeCost);
      if (affordable < owned.probes()) {
        break;
      }
      double excess = excessOf.applyAsDouble(estimate.noise(sensitivity, 2 * depth));
      double wanted =
          Math.ceil(owned.probes() * Math.pow(excess / AIM, 2) / Probes.GROUP) * Probes.GROUP;
      int probes =
          (int) Math.max(owned.probes(), Math.min(wanted, affordable))
              / Probes.GROUP
              * Probes.GROUP;
      double reached = Math.max(AIM, excess * Math.sqrt((double) owned.probes() / probes));
      double cost = (depth > owned.depth() ? walkCost : 0) + (probes - owned.probes()) * probeCost;
      if (reached < bestExcess || (reached <= AIM && cost < bestCost)) {
        best = new Purchase(depth, probes);
        bestExcess = reached;
        bestCost = cost;
      }
    }
    return best;
  }

  private void buy(ResidentOperator resident, Purchase purchase) {
    Ellipse ellipse = estimate.ellipse();
    double[] exact =
        purchase.depth() > owned().depth()
            ? LocalTraces.of(operator, ellipse, purchase.depth())
            : estimate.exact();
    ProbeSample sample = estimate.sample();
    if (purchase.probes() > sample.count()) {
      sample =
          sample.plus(
              ProbeSample.run(
                  resident,
                  ellipse,
                  sample.degree(),
                  seed,
                  sample.count(),
                  purchase.probes() - sample.count()));
    }
    estimate = new SeriesEstimate(ellipse, operator.size(), sample, exact);
  }

  /** Starts the probes afresh, in a rounder ellipse if the spectrum escapes from this one. */
  private SeriesEstimate restart(ResidentOperator resident, int degree, double[] exact) {
    Ellipse ellipse = ellipses.getFirst();
    ProbeSample sample = ProbeSample.run(resident, ellipse, degree, seed, 0, FIRST_PROBES);
    if (sample.escaped() && ellipses.size() > 1) {
      ellipses.removeFirst();
      return restart(resident, degree, new double[0]);
    }
    return new SeriesEstimate(ellipse, operator.size(), sample, exact);
  }

  private static double budget(SpatialOperator operator) {
    return Math.max(LEAST_BUDGET, BUDGET_PER_ENTRY * operator.matrix().entries());
  }
}
