package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.compute.Substitution;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Collects the products and solves of each draw, and chooses how the engine solves. */
final class NoiseSteps {
  /** Factors and iterations give slightly different refits, so the heap must not choose. */
  private static final double MOST_FACTOR_BYTES = 6.5e8;

  private final OpenEngine device;
  private final int drawn;
  private final List<Resampling.Step> steps = new ArrayList<>();
  private final List<Solving> solves = new ArrayList<>();
  private boolean iterates = true;

  private record Solving(int step, NoiseSolve solve, Recurrence iteration) {
    double bytes() {
      return solve.w().factorizer().solveBytes();
    }
  }

  /** Starts from this many drawn columns. */
  NoiseSteps(OpenEngine device, int drawn) {
    this.device = device;
    this.drawn = drawn;
  }

  /** Returns the number of the column that is W times another. */
  int lagged(int column, SpatialOperator w) {
    return add(column, w, null);
  }

  /** Returns the number of the column that solves for another. */
  int solved(int column, NoiseSolve solve) {
    if (solve.c() == 0) {
      return column;
    }
    Optional<Recurrence> iteration = solve.iteration(device);
    iterates &= iteration.isPresent();
    iteration.ifPresent(found -> solves.add(new Solving(steps.size(), solve, found)));
    return add(column, solve.w(), iteration.orElse(null));
  }

  private int add(int column, SpatialOperator w, @Nullable Recurrence iteration) {
    steps.add(new Resampling.Step(column, device.resident(w).matrix(), iteration, null));
    return drawn + steps.size() - 1;
  }

  /** Returns the steps; nothing if a parameter is too close to its bound for an iteration. */
  Optional<List<Resampling.Step>> forDraws(int draws, int threads) {
    if (!iterates) {
      return Optional.empty();
    }
    return Optional.of(repayFactors(draws) ? withFactors(threads).orElse(steps) : steps);
  }

  private boolean repayFactors(int draws) {
    if (solves.isEmpty()) {
      return false;
    }
    long values = (long) (drawn + steps.size()) * solves.get(0).solve().w().size();
    return Resampling.holdsMany(values)
        && solves.stream().allMatch(one -> one.solve().repaysFactors(one.iteration(), draws))
        && factorBytes() <= MOST_FACTOR_BYTES;
  }

  /** Returns how many of the threads have room to factorise at once. */
  private int threadsWithRoom(int threads) {
    double each = solves.stream().mapToDouble(Solving::bytes).max().orElseThrow();
    int count = threads;
    while (count > 1 && !Memory.fits(2 * (factorBytes() + count * each))) {
      count--;
    }
    return count;
  }

  private double factorBytes() {
    return solves.stream().mapToDouble(Solving::bytes).sum();
  }

  private Optional<List<Resampling.Step>> withFactors(int threads) {
    @Nullable Substitution[] factors = new Substitution[solves.size()];
    Parallel.forEach(
        threadsWithRoom(threads),
        factors.length,
        k -> factors[k] = solves.get(k).solve().forFactors().factors().orElse(null));
    List<Resampling.Step> factored = new ArrayList<>(steps);
    for (int k = 0; k < factors.length; k++) {
      Solving one = solves.get(k);
      // An engine that iterates must be as accurate as one that takes the factors.
      Optional<Recurrence> iteration = one.solve().forFactors().iteration(device);
      if (factors[k] == null || iteration.isEmpty()) {
        return Optional.empty();
      }
      Resampling.Step step = steps.get(one.step());
      factored.set(
          one.step(), new Resampling.Step(step.column(), step.w(), iteration.get(), factors[k]));
    }
    return Optional.of(factored);
  }
}
