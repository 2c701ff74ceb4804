package org.spatialsur.internal.regimes;

import java.util.List;
import org.spatialsur.Estimate;
import org.spatialsur.Predictions;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.workspace.RunRecord;

/** The regimes' predictions. A regime's equations have values for its own observations only. */
record JointPredictions(
    Observations observations, JointCells<Predictions> cells, boolean hasNewData, RunInfo run)
    implements Predictions {
  static Predictions of(RegimeResults<Predictions> parts, RunRecord fit) {
    Observations whole = parts.designs().whole().observations();
    return new JointPredictions(
        whole,
        new JointCells<>(parts, whole, Predictions::units, Predictions::periods),
        parts.first().hasNewData(),
        JointRun.after(fit, parts.map(Predictions::run)));
  }

  @Override
  public List<String> units() {
    return observations.units();
  }

  @Override
  public List<String> periods() {
    return observations.periods();
  }

  @Override
  public boolean isObserved(int unit, int period) {
    return JointCells.has(observations, unit, period);
  }

  @Override
  public double observed(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::observed, Double.NaN);
  }

  @Override
  public double residual(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::residual, Double.NaN);
  }

  @Override
  public double laggedResidual(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::laggedResidual, Double.NaN);
  }

  @Override
  public double baseline(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::baseline, Double.NaN);
  }

  @Override
  public double expected(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::expected, Double.NaN);
  }

  @Override
  public Estimate change(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Predictions::change, JointCells.ABSENT);
  }
}
