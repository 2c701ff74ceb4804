package org.spatialsur.internal.regimes;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Forecasts;
import org.spatialsur.RunInfo;
import org.spatialsur.Table;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.workspace.RunRecord;

/** The regimes' forecasts. Each unit stays in the regime of its last observation. */
record JointForecasts(Observations observations, JointCells<Forecasts> cells, RunInfo run)
    implements Forecasts {
  static Forecasts of(RegimeResults<Fit> fits, @Nullable Table later, int horizon, RunRecord fit) {
    Future future = fits.designs().future(later, horizon);
    List<Integer> ahead =
        Arrays.stream(Objects.requireNonNull(future.regimes()).codes())
            .distinct()
            .sorted()
            .boxed()
            .toList();
    RegimeResults<Forecasts> parts =
        RegimeResults.of(
            fits.designs(),
            ahead,
            regime ->
                later == null
                    ? fits.all().get(regime).forecast(horizon)
                    : fits.all().get(regime).forecast(later, horizon));
    return new JointForecasts(
        future.observations(),
        new JointCells<>(parts, future.observations(), Forecasts::units, Forecasts::periods),
        JointRun.after(fit, parts.map(Forecasts::run)));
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
  public boolean isForecast(int unit, int period) {
    return JointCells.has(observations, unit, period);
  }

  @Override
  public Estimate expected(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Forecasts::expected, JointCells.ABSENT);
  }

  @Override
  public Estimate outcome(int equation, int unit, int period) {
    return cells.read(equation, unit, period, Forecasts::outcome, JointCells.ABSENT);
  }
}
