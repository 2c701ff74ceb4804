package org.spatialsur.internal.impacts.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.spatial.traces.ColouredProbes;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;
import org.spatialsur.internal.stats.Vectors;

/**
 * Mean responses under any weights, from solves: with ones for the totals, and with coloured probes
 * for the direct responses.
 *
 * <p>That is too slow for draws. A draw's responses are instead those of a stand-in, the same
 * equations under the main weights alone, plus the first-order expansion of what it misses. So they
 * have the right value and gradient at the estimates, and the stand-in's curvature.
 */
final class SolvedResponses implements MeanResponses {
  /** The probes times the units, for the estimates and for their gradients. */
  private static final int FINE_VALUES = 250_000;

  private static final int COARSE_VALUES = 10_000;
  private static final int FEWEST_FINE = 16;
  private static final int FEWEST_COARSE = 4;
  private static final int BLOCK_VALUES = 1 << 19;
  private static final double DIFFERENCE = 1e-6;

  private final Request request;
  private final EquationGroup group;
  private final ColouredProbes fine;
  private final ColouredProbes coarse;
  private final double[] estimate;
  private final Lazy<double[]> rough;
  private final Lazy<Expansion> expansion = new Lazy<>(this::expand);

  /**
   * The stand-in, if there is one, and what it misses.
   *
   * @param slopes of what it misses, by parameter
   * @param rootLimit the root under the main weights at which a draw counts as unstable
   */
  private record Expansion(
      Optional<SpectralResponses> standIn,
      double[] missed,
      Map<Integer, double[]> slopes,
      Eigenmeasure.Values checkpoints,
      double rootLimit) {}

  SolvedResponses(Request request) {
    this.request = request;
    group = request.group();
    fine = probes(Math.max(FEWEST_FINE, FINE_VALUES / group.units()));
    coarse = probes(Math.max(FEWEST_COARSE, COARSE_VALUES / group.units()));
    estimate = at(request.theta(), fine);
    rough = new Lazy<>(() -> coarse.isExact() ? estimate : at(request.theta(), coarse));
  }

  private ColouredProbes probes(int colours) {
    return ColouredProbes.of(group.mainWeights().orElseThrow(), colours, request.seed());
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  /** The change from the coarse probes is mostly their error, so this is cautious. */
  @Override
  public double error() {
    double worst = 0;
    for (int step = request.stable() ? 0 : 1; !fine.isExact() && step < request.steps(); step++) {
      double change = 0;
      double size = Double.MIN_NORMAL;
      for (int k = group.length(step) + DIRECT; k < group.length(step + 1); k += 2) {
        change = Math.max(change, Math.abs(estimate[k] - rough.get()[k]));
        size = Math.max(size, Math.abs(estimate[k]));
      }
      worst = Math.max(worst, change / size);
    }
    return worst;
  }

  @Override
  public Supplier<UnaryOperator<double[]>> nearby() {
    Expansion local = expansion.get();
    return () -> nearby(local);
  }

  private UnaryOperator<double[]> nearby(Expansion local) {
    UnaryOperator<double[]> standIn = standIn(local.standIn());
    ModalSystem modal = new ModalSystem(group, 0);
    return theta -> {
      double[] responses = Vectors.plus(local.missed(), 1, standIn.apply(theta));
      local
          .slopes()
          .forEach((a, slope) -> Vectors.add(responses, theta[a] - request.theta()[a], slope));
      if (!request.stable() || !modal.rootsBelow(local.rootLimit(), theta, local.checkpoints())) {
        Arrays.fill(responses, 0, group.length(1), Double.NaN);
      }
      return responses;
    };
  }

  private UnaryOperator<double[]> standIn(Optional<SpectralResponses> standIn) {
    return standIn.map(one -> one.nearby().get()).orElse(theta -> new double[estimate.length]);
  }

  private Expansion expand() {
    double[] theta = request.theta();
    double root = group.order() == 0 ? 0 : LargestRoot.underMainWeights(group, theta);
    // One that is much nearer to instability than the system would bend the wrong way.
    Optional<SpectralResponses> standIn =
        !request.stable() || 1 - root > (1 - request.root()) / 2
            ? SpectralResponses.of(request)
            : Optional.empty();
    UnaryOperator<double[]> function = standIn(standIn);
    double[] centre = function.apply(theta);
    double[] roughlyMissed = Vectors.plus(rough.get(), -1, centre);
    Map<Integer, double[]> slopes = new TreeMap<>();
    differences()
        .forEach(
            (a, step) -> {
              double[] moved = Vectors.plus(theta, step, Vectors.unit(theta.length, a));
              double[] missed = Vectors.plus(at(moved, coarse), -1, function.apply(moved));
              slopes.put(a, Vectors.times(1 / step, Vectors.plus(missed, -1, roughlyMissed)));
            });
    return new Expansion(
        standIn,
        Vectors.plus(estimate, -1, centre),
        slopes,
        SpectrumOutline.few(SpectrumOutline.of(group), new ModalSystem(group, 0), theta),
        1 + root - request.root());
  }

  /** Returns a step for each parameter of A and C that moves them by about as much. */
  private Map<Integer, Double> differences() {
    Map<Integer, Double> steps = new TreeMap<>();
    IntStream.range(0, group.size())
        .filter(group::hasLag)
        .forEach(
            g ->
                steps.put(group.lagParameter(g), DIFFERENCE * group.lagWeights(g).range().upper()));
    for (EquationGroup.Link link : group.links()) {
      double scale = link.lagged() ? group.durbinWeights(link.target()).range().upper() : 1;
      steps.put(link.parameter(), DIFFERENCE * scale / link.factor());
    }
    return steps;
  }

  private double[] at(double[] theta, ColouredProbes probes) {
    int units = group.units();
    double[] sums = new double[group.length(request.steps())];
    double[] ones = new double[units];
    Arrays.fill(ones, 1);
    add(theta, ones, TOTAL, sums);
    int widest = Math.max(1, BLOCK_VALUES / (units * group.size()));
    for (int first = 0; first < probes.count(); first += widest) {
      int width = Math.min(widest, probes.count() - first);
      double[] field = new double[units * width];
      for (int i = 0; i < units; i++) {
        int column = probes.colours()[i] - first;
        if (column >= 0 && column < width) {
          field[i * width + column] = probes.signs()[i];
        }
      }
      add(theta, field, DIRECT, sums);
    }
    return sums;
  }

  /** Adds {@code z'Rz / N} for the columns z of a field, and each response matrix R. */
  private void add(double[] theta, double[] field, int kind, double[] sums) {
    GroupOperator operator =
        new GroupOperator(group, theta, request.device(), field.length / group.units());
    for (int source : group.sources()) {
      double[] entering = operator.entering(source, field);
      List<double[]> past =
          new ArrayList<>(Collections.nCopies(group.order(), new double[entering.length]));
      for (int step = request.stable() ? 0 : 1; step < request.steps(); step++) {
        double[] response;
        if (step == 0) {
          response = operator.settle(entering);
        } else {
          response =
              operator.solve(Vectors.plus(entering, 1, operator.feedback(k -> past.get(k - 1))));
          past.add(0, response);
          past.remove(group.order());
        }
        for (int g = 0; g < group.size(); g++) {
          sums[group.index(step, source, g, kind)] +=
              Vectors.dot(field, operator.field(response, g)) / group.units();
        }
      }
    }
  }
}
