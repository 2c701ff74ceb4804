package org.spatialsur.internal.regimes;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Subsample;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.workspace.RunRecord;

/** The regimes' predictions of new units. Each is predicted on the map of its own regime. */
record JointNewUnits(Observations observations, JointCells<NewUnitPredictions> cells, RunInfo run)
    implements NewUnitPredictions {
  static NewUnitPredictions of(RegimeResults<Fit> fits, NewUnitData data, RunRecord fit) {
    Design whole = fits.designs().whole();
    WiderSample sample = whole.otherUnits().joined(whole, data);
    Subsample added = sample.added();
    List<Integer> regimes =
        Arrays.stream(added.select(sample.regimes().get(0).codes()))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    RegimeResults<NewUnitPredictions> parts =
        RegimeResults.of(
            fits.designs(),
            regimes,
            regime ->
                fits.all()
                    .get(regime)
                    .predictNewUnits(
                        data.table(), data.weights(), data.errorWeights(), data.durbinWeights()));
    return new JointNewUnits(
        added.observations(),
        new JointCells<>(
            parts, added.observations(), NewUnitPredictions::units, NewUnitPredictions::periods),
        JointRun.after(fit, parts.map(NewUnitPredictions::run)));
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
  public double trend(int equation, int unit, int period) {
    return cells.read(equation, unit, period, NewUnitPredictions::trend, Double.NaN);
  }

  @Override
  public Estimate best(int equation, int unit, int period) {
    return cells.read(equation, unit, period, NewUnitPredictions::best, JointCells.ABSENT);
  }

  @Override
  public double observed(int equation, int unit, int period) {
    return cells.read(equation, unit, period, NewUnitPredictions::observed, Double.NaN);
  }
}
