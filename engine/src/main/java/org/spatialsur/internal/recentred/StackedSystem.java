package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.ErrorFilter;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * The operators of {@code e = B·(S·y − Xβ − Dα)} over all equations and cells, at given parameters.
 * S holds the spatial lags and the outcomes' time lags. Fields have a row for each of the {@link
 * WorkingCells}.
 */
public final class StackedSystem {
  private final OpenEngine device;
  private final SystemWeights operators;
  private final Timeline timeline;
  private final ParameterLayout layout;
  private final ErrorProcess process;
  private final double[] values;
  private final List<Feedback> timeLags;
  private final double tolerance;
  private final boolean transposed;

  /**
   * Prepares them.
   *
   * @param values all of θ, as coefficients of the terms that the formula names
   * @param tolerance the relative error of a solve
   */
  public StackedSystem(
      OpenEngine device,
      SystemWeights operators,
      Timeline timeline,
      ParameterLayout layout,
      ErrorProcess process,
      double[] values,
      double tolerance) {
    this.device = device;
    this.operators = operators;
    this.timeline = timeline;
    this.layout = layout;
    this.process = process;
    this.values = values;
    this.tolerance = tolerance;
    timeLags = Feedback.of(layout, operators, layout.present(false, false));
    transposed = false;
  }

  private StackedSystem(StackedSystem from, double tolerance, boolean transposed) {
    device = from.device;
    operators = from.operators;
    timeline = from.timeline;
    layout = from.layout;
    process = from.process;
    values = from.values;
    timeLags = from.timeLags;
    this.tolerance = tolerance;
    this.transposed = transposed;
  }

  /** Returns the system whose every operator is the transpose of this one's. */
  public StackedSystem transposed() {
    return new StackedSystem(this, tolerance, !transposed);
  }

  StackedSystem withTolerance(double other) {
    return new StackedSystem(this, other, transposed);
  }

  double tolerance() {
    return tolerance;
  }

  /** Tells whether B maps the effects among themselves, as it does when it is the identity. */
  boolean keeps(FixedEffects effects) {
    return IntStream.range(0, layout.equations())
        .allMatch(
            g -> values[layout.error(g)] == 0 || effects.areClosedUnder(operators.error().get(g)));
  }

  /** Returns {@code D'B'Ω⁻¹B·D} over the effects' levels, if it has a sparse form there. */
  Optional<UnaryOperator<Field>> normalMatrix(FixedEffects effects, DMatrixRMaj precision) {
    return process == ErrorProcess.SAR && operators.error().stream().distinct().count() == 1
        ? effects
            .products(operators.error().get(0))
            .map(
                products ->
                    new LevelNormalMatrix(device, products, precision, layout.errors(values)))
        : Optional.empty();
  }

  /** Returns B·x. */
  public Field whiten(Field x) {
    return x.map((g, part) -> filtered(filter(g), part));
  }

  /** Returns B⁻¹·x. */
  public Field colour(Field x) {
    return x.map((g, part) -> filtered(filter(g).inverse(), part));
  }

  /**
   * Returns {@code −∂B·B⁻¹·x} for an equation's error parameter: {@code W·B⁻¹·x}, or {@code W·B·x}.
   */
  Field errorKernel(int g, Field x, Supplier<Field> coloured) {
    return (process == ErrorProcess.SAR ? coloured.get().only(g) : whiten(x.only(g)))
        .map(
            (own, part) ->
                device.apply(
                    operators.units(),
                    part,
                    block -> resident(operators.error().get(g)).multiply(1, block, 0)));
  }

  /** Returns F·y. */
  Field apply(Feedback term, Field y) {
    double[] read = y.part(transposed ? term.equation() : term.source());
    return Field.only(
            layout.equations(), transposed ? term.source() : term.equation(), y.width(), read)
        .map(
            (g, part) ->
                transposed
                    ? timeline.shift(lagged(term, part, Optional::of), term.periods(), true)
                    : lagged(term, timeline.shift(part, term.periods(), false), Optional::of));
  }

  /** Returns S⁻¹·x: the outcomes that x brings about, from a start at zero. */
  public Field spread(Field x) {
    if (timeLags.isEmpty()) {
      return x.map((g, part) -> solved(g, Optional.of(operators.lag().get(g)), part));
    }
    // Each period starts as its right-hand side, and ends as its solution.
    double[][] y = new double[layout.equations()][];
    BitSet reached = reachedFrom(x);
    for (int g = 0; g < y.length; g++) {
      y[g] = Arrays.copyOf(x.part(g), reached.get(g) ? timeline.cells() * x.width() : 0);
    }
    for (int step = 0; step < timeline.periods(); step++) {
      int t = transposed ? timeline.periods() - 1 - step : step;
      reached.stream().forEach(g -> advance(y, g, t));
    }
    return new Field(x.width(), List.of(y));
  }

  private BitSet reachedFrom(Field x) {
    BitSet reached = new BitSet();
    IntStream.range(0, layout.equations()).filter(g -> x.part(g).length > 0).forEach(reached::set);
    for (int round = 1; round < layout.equations(); round++) {
      for (Feedback term : timeLags) {
        if (reached.get(transposed ? term.equation() : term.source())) {
          reached.set(transposed ? term.source() : term.equation());
        }
      }
    }
    return reached;
  }

  /** Solves one period of an equation: it reads the past or, transposed, writes to it. */
  private void advance(double[][] y, int g, int t) {
    Function<SpatialOperator, Optional<SpatialOperator>> inPeriod = w -> timeline.weights(w, t);
    List<Feedback> terms =
        timeLags.stream()
            .filter(
                term -> term.equation() == g && term.periods() <= t && y[term.source()].length > 0)
            .toList();
    double[] given = timeline.read(y[g], t, 0);
    double[] side = given.clone();
    for (Feedback term : transposed ? List.<Feedback>of() : terms) {
      Vectors.add(
          side,
          values[term.parameter()],
          lagged(term, timeline.read(y[term.source()], t, term.periods()), inPeriod));
    }
    double[] solution = solved(g, inPeriod.apply(operators.lag().get(g)), side);
    timeline.add(y[g], t, 0, 1, Vectors.plus(solution, -1, given));
    for (Feedback term : transposed ? terms : List.<Feedback>of()) {
      timeline.add(
          y[term.source()],
          t,
          term.periods(),
          values[term.parameter()],
          lagged(term, solution, inPeriod));
    }
  }

  private double[] solved(int g, Optional<SpatialOperator> weights, double[] side) {
    double lag = values[layout.lag(g)];
    return weights
        .filter(w -> lag != 0)
        .map(w -> device.apply(w.size(), side, block -> resident(w).solve(lag, block, tolerance)))
        .orElse(side);
  }

  private double[] lagged(
      Feedback term, double[] part, Function<SpatialOperator, Optional<SpatialOperator>> version) {
    double[] lagged = part;
    int count = term.lags().size();
    for (int k = 0; k < count; k++) {
      double[] before = lagged;
      lagged =
          version
              .apply(term.lags().get(transposed ? count - 1 - k : k))
              .map(w -> device.apply(w.size(), before, block -> resident(w).multiply(1, block, 0)))
              .orElseGet(() -> new double[part.length]);
    }
    return lagged;
  }

  private double[] filtered(ErrorFilter filter, double[] part) {
    return filter.c() == 0
        ? part
        : device.apply(operators.units(), part, block -> filter.apply(block, tolerance));
  }

  private ErrorFilter filter(int g) {
    return ErrorFilter.of(resident(operators.error().get(g)), process, values[layout.error(g)]);
  }

  private ResidentOperator resident(SpatialOperator w) {
    return transposed ? device.resident(w).transposed() : device.resident(w);
  }
}
