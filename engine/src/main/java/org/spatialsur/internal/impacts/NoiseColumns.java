package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Field;

/**
 * The columns V through which innovations e enter the outcomes and their lags. With the lag's
 * weights W and the errors' M, they are
 *
 * <pre>
 * u = (I − error·M)⁻¹e,  z = (I − lag·W)⁻¹Wu,  Mu  and  Mz,</pre>
 *
 * <p>as far as the model has those terms. Then y gains {@code u + lag·z}, and Wy gains z. V starts
 * with each equation's u.
 */
final class NoiseColumns {
  private final FittedModel fitted;
  private final ParameterLayout layout;
  private final OpenEngine device;
  private final double tolerance;
  private final List<Resampling.Step> steps = new ArrayList<>();
  private final List<Integer> kept = new ArrayList<>();
  private final List<Loading> loadings = new ArrayList<>();
  private boolean iterates = true;

  /** A working column, or the lag of one, gains a multiple of a column of V. */
  record Loading(int working, int noise, double multiple) {}

  private NoiseColumns(
      FittedModel fitted, ParameterLayout layout, OpenEngine device, double tolerance) {
    this.fitted = fitted;
    this.layout = layout;
    this.device = device;
    this.tolerance = tolerance;
  }

  /**
   * Plans them; nothing if a parameter is too close to its bound for an iteration.
   *
   * @param trial innovations on which to try the iterations
   * @param tolerance the relative error of a solve
   */
  static Optional<NoiseColumns> of(
      FittedModel fitted,
      ParameterLayout layout,
      OpenEngine device,
      Field trial,
      double tolerance) {
    NoiseColumns noise = new NoiseColumns(fitted, layout, device, tolerance);
    for (int g = 0; g < layout.equations(); g++) {
      noise.kept.add(g);
    }
    int units = fitted.problem().operators().units();
    for (int g = 0; g < layout.equations(); g++) {
      double[] values = trial.part(g);
      try (Block block = device.engine().upload(units, values.length / units, 1, values)) {
        noise.addEquation(g, block);
      }
    }
    return noise.iterates ? Optional.of(noise) : Optional.empty();
  }

  Resampling.Derivation derivation() {
    return new Resampling.Derivation(steps, kept);
  }

  /** Returns the number of columns. */
  int count() {
    return kept.size();
  }

  List<Loading> loadings() {
    return loadings;
  }

  private void addEquation(int g, Block trial) {
    SystemWeights operators = fitted.problem().operators();
    ResidentOperator w = device.resident(operators.lag().get(g));
    ResidentOperator m = device.resident(operators.error().get(g));
    boolean error = fitted.spec().error();
    int u = error ? solved(g, m, fitted.estimates().value(layout.error(g)), trial) : g;
    int mu = error ? lagged(u, m) : u;
    kept.set(g, u);
    load(g, 0, u, false);
    if (error) {
      load(g, layout.size(), mu, false);
    }
    if (fitted.spec().lag()) {
      int z = solved(error && w.equals(m) ? mu : lagged(u, w), w, fitted.lag(g), trial);
      load(g, 0, z, true);
      if (error) {
        load(g, layout.size(), lagged(z, m), true);
      }
    }
  }

  /** Keeps a column, for the working columns or, from an offset on, for their lags. */
  private void load(int g, int offset, int column, boolean spread) {
    if (!kept.contains(column)) {
      kept.add(column);
    }
    int first = offset + layout.firstColumn(g);
    int noise = kept.indexOf(column);
    double unit = 1 / layout.bases().get(g).scale();
    loadings.add(
        new Loading(first + EquationBasis.OUTCOME, noise, spread ? fitted.lag(g) * unit : unit));
    if (spread) {
      loadings.add(new Loading(first + EquationBasis.LAGGED_OUTCOME, noise, unit));
    }
  }

  private int lagged(int column, ResidentOperator w) {
    return add(new Resampling.Step(column, w.matrix(), null));
  }

  private int solved(int column, ResidentOperator w, double c, Block trial) {
    if (c == 0) {
      return column;
    }
    Optional<Recurrence> iteration = w.iteration(c, trial, tolerance);
    iterates &= iteration.isPresent();
    return add(new Resampling.Step(column, w.matrix(), iteration.orElse(null)));
  }

  private int add(Resampling.Step step) {
    steps.add(step);
    return layout.equations() + steps.size() - 1;
  }
}
