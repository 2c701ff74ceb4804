package org.spatialsur.internal.impacts.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;

/**
 * Mean responses under one W. Each response matrix is then a function of W, so its mean diagonal
 * and its mean row sum are both quadratures of the {@link ModalSystem}'s responses.
 */
final class SpectralResponses implements MeanResponses {
  private static final int FIRST_DEGREE = 32;
  private static final int MOST_DEGREE = 512;

  /** Far below what the estimates need, since a draw may be much nearer to instability. */
  private static final double TRUNCATION = 1e-7;

  /** The most truncation error to accept when the degree can rise no further. */
  private static final double ACCEPTABLE = 1e-4;

  /** The multiply-adds to spend on probes. */
  private static final double PROBE_WORK = 3e8;

  private static final int FEWEST_PROBES = 16;
  private static final int MOST_PROBES = 256;

  private final EquationGroup group;
  private final double[] theta;
  private final int steps;
  private final boolean longRun;

  /** By kind. */
  private final List<Eigenmeasure> measures;

  private final Lazy<List<Eigenmeasure.Values>> checkpoints = new Lazy<>(this::findCheckpoints);

  private SpectralResponses(Request request, List<Eigenmeasure> measures) {
    group = request.group();
    theta = request.theta();
    steps = request.steps();
    longRun = request.stable();
    this.measures = measures;
  }

  /** Returns nothing if a pole spoils the quadratures. */
  static Optional<SpectralResponses> of(Request request) {
    Optional<SpatialOperator> main = request.group().mainWeights();
    if (main.isEmpty()) {
      Eigenmeasure none =
          Eigenmeasure.ofAtoms(new double[1], new double[] {request.group().units()});
      return Optional.of(new SpectralResponses(request, List.of(none, none)));
    }
    SpatialOperator w = main.get();
    IntFunction<Eigenmeasure> traces =
        degree -> {
          double affordable = PROBE_WORK / degree / w.matrix().entries() / FEWEST_PROBES;
          int probes = Math.min(MOST_PROBES, FEWEST_PROBES * (int) Math.max(1, affordable));
          return Eigenmeasure.of(request.device().resident(w), degree, probes, request.seed());
        };
    return accurate(request, traces)
        .flatMap(
            direct ->
                accurate(request, degree -> RowSumMeasure.of(w, degree))
                    .map(total -> new SpectralResponses(request, List.of(direct, total))));
  }

  private static Optional<Eigenmeasure> accurate(Request request, IntFunction<Eigenmeasure> make) {
    for (int degree = FIRST_DEGREE; ; degree *= 2) {
      Eigenmeasure measure = make.apply(degree);
      if (measure.ellipse().isEmpty()) {
        return Optional.of(measure);
      }
      if (!isAnalytic(request, measure)) {
        return Optional.empty();
      }
      double error =
          new SpectralResponses(request, List.of()).worst(measure, measure::truncationError);
      if (error <= TRUNCATION || degree >= MOST_DEGREE) {
        return error <= ACCEPTABLE ? Optional.of(measure) : Optional.empty();
      }
    }
  }

  /** A system that is stable on an ellipse is stable within it, and so has no pole there. */
  private static boolean isAnalytic(Request request, Eigenmeasure measure) {
    EquationGroup group = request.group();
    Range range = measure.ellipse().orElseThrow().range();
    return IntStream.range(0, group.size())
            .allMatch(
                g ->
                    range.contains(
                        group.lag(g, request.theta()) * group.multiple(group.lagWeights(g))))
        && (!request.stable()
            || new ModalSystem(group, 0).rootsBelow(1, request.theta(), measure.nodes()));
  }

  /**
   * Returns the largest error in the long run or the last step, relative to its largest response.
   */
  private double worst(Eigenmeasure measure, ToDoubleFunction<Eigenmeasure.Values> errorOf) {
    ModalSystem modal = new ModalSystem(group, steps);
    int[] checked =
        IntStream.of(0, steps - 1).filter(step -> step > 0 || longRun).distinct().toArray();
    int count = group.length(1) / 2;
    double[][][] parts = new double[2][checked.length * count][measure.size()];
    for (int j = 0; j < measure.size(); j++) {
      double x = measure.nodes().real()[j];
      double y = measure.nodes().imaginary()[j];
      double[] values = new double[group.length(steps)];
      modal.at(theta, x, y).respond().addResponses(1, 0, x, y, 0, values);
      modal.addResponses(0, -1, x, y, 1, values);
      for (int f = 0; f < 2 * checked.length * count; f++) {
        parts[f % 2][f / 2][j] = values[group.length(checked[f / (2 * count)]) + f % (2 * count)];
      }
    }
    double worst = 0;
    for (int first = 0; first < parts[0].length; first += count) {
      List<Eigenmeasure.Values> functions =
          IntStream.range(first, first + count)
              .mapToObj(f -> new Eigenmeasure.Values(parts[0][f], parts[1][f]))
              .toList();
      double size =
          functions.stream().mapToDouble(f -> Math.abs(measure.trace(f))).max().orElseThrow();
      worst = Math.max(worst, functions.stream().mapToDouble(errorOf).max().orElseThrow() / size);
    }
    return worst;
  }

  @Override
  public double[] estimate() {
    return at(new ModalSystem(group, steps), theta);
  }

  @Override
  public double error() {
    Eigenmeasure traces = measures.get(DIRECT);
    return traces.batches().isEmpty() ? 0 : worst(traces, traces::monteCarloError);
  }

  @Override
  public Supplier<UnaryOperator<double[]>> nearby() {
    List<Eigenmeasure.Values> points = checkpoints.get();
    return () -> nearby(points);
  }

  private UnaryOperator<double[]> nearby(List<Eigenmeasure.Values> points) {
    ModalSystem modal = new ModalSystem(group, steps);
    return parameters -> {
      double[] responses = at(modal, parameters);
      if (!longRun || !points.stream().allMatch(z -> modal.rootsBelow(1, parameters, z))) {
        Arrays.fill(responses, 0, group.length(1), Double.NaN);
      }
      return responses;
    };
  }

  /** A draw with a pole between the spectrum and an ellipse is too near instability to evaluate. */
  private List<Eigenmeasure.Values> findCheckpoints() {
    ModalSystem modal = new ModalSystem(group, 0);
    return group.order() == 0
        ? List.of()
        : Stream.concat(
                Stream.of(SpectrumOutline.of(group)),
                measures.stream().filter(m -> m.ellipse().isPresent()).map(Eigenmeasure::nodes))
            .map(points -> SpectrumOutline.few(points, modal, theta))
            .toList();
  }

  private double[] at(ModalSystem modal, double[] parameters) {
    double[] sums = new double[group.length(steps)];
    double share = 1.0 / group.units();
    for (int kind = 0; kind < measures.size(); kind++) {
      Eigenmeasure.Values nodes = measures.get(kind).nodes();
      Eigenmeasure.Values weights = measures.get(kind).weights();
      for (int j = 0; j < nodes.real().length; j++) {
        double x = nodes.real()[j];
        double y = nodes.imaginary()[j];
        modal
            .at(parameters, x, y)
            .respond()
            .addResponses(
                share * weights.real()[j], share * weights.imaginary()[j], x, y, kind, sums);
      }
    }
    return sums;
  }
}
