package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Fit;

/** The model's equations in a panel's last periods, given its earlier ones, as dense matrices. */
final class DenseForecast {
  /** The cells that have a forecast. */
  final List<Stack.Cell> cells = new ArrayList<>();

  private final DummyRegression past;
  private final DummyRegression all;
  private final int[] later;
  private final SimpleMatrix spread;

  /** Turns the sample's remainders into the later cells' effects. */
  private final SimpleMatrix carrying;

  private final SimpleMatrix effectErrors;

  DenseForecast(Panel whole, Panel earlier, Fit fit, int fittedPeriods) {
    past = new DummyRegression(earlier, fit, whole.scenario().factors());
    // A later row that has no forecast, since its time lag has none, cannot supply a lag either.
    Panel usable = whole;
    for (int t = fittedPeriods;
        whole.scenario().isDynamic() && t < whole.scenario().base.periods;
        t++) {
      SimpleMatrix y = usable.sample().outcome(0).copy();
      for (int i = 0; i < y.getNumRows(); i++) {
        y.set(
            i,
            t,
            usable.stack().cells(t).contains(new Stack.Cell(i, t)) ? y.get(i, t) : Double.NaN);
      }
      usable = usable.with("y1", y);
    }
    all = new DummyRegression(usable, fit, List.of());
    all.cells.stream().filter(cell -> cell.period() >= fittedPeriods).forEach(cells::add);
    int size = all.cells.size();
    later =
        IntStream.range(0, all.equations * size)
            .filter(k -> k % size >= size - cells.size())
            .toArray();
    spread = Dense.select(all.filter(all.values, true), later, later).invert();
    if (fit.sigmaEffects().isPresent()) {
      // The textbook predictor of a later disturbance: Cov(later, past)·Var(past)⁻¹.
      SimpleMatrix sameUnit =
          Dense.of(
                  size,
                  size,
                  (a, b) -> all.cells.get(a).unit() == all.cells.get(b).unit() ? 1.0 : 0)
              .mult(all.stack.variances());
      SimpleMatrix lasting =
          all.colouring
              .mult(all.values.matrix(Values.EFFECTS, all.equations).kron(sameUnit))
              .mult(all.colouring.transpose());
      int[] before =
          IntStream.range(0, all.equations * size)
              .filter(k -> k % size < size - cells.size())
              .toArray();
      SimpleMatrix across = Dense.select(lasting, later, before);
      carrying = across.mult(Dense.select(lasting.plus(all.spread), before, before).invert());
      effectErrors = Dense.select(lasting, later, later).minus(carrying.mult(across.transpose()));
    } else {
      carrying =
          past.levels.isEmpty()
              ? new SimpleMatrix(later.length, past.spread.getNumRows())
              : past.each(dummies(fittedPeriods)).mult(past.recovery);
      effectErrors = carrying.mult(past.spread).mult(carrying.transpose());
    }
  }

  /** Every later cell has the last fitted period's effect. */
  private SimpleMatrix dummies(int fittedPeriods) {
    SimpleMatrix dummies = past.dummies(all.stack, cells);
    int last = past.levels.indexOf(new DummyRegression.Level("t", fittedPeriods - 1));
    return last < 0
        ? dummies
        : Dense.of(cells.size(), past.levels.size(), (i, j) -> j == last ? 1 : dummies.get(i, j));
  }

  /** The later outcomes, less what their remainders have beyond the effects. */
  SimpleMatrix expected(Values at) {
    int[] first = {0};
    SimpleMatrix surprise =
        Dense.select(all.remainders(at), later, first).minus(carrying.mult(past.remainders(at)));
    return Dense.select(all.outcomes(), later, first)
        .minus(Dense.select(all.filter(at, true), later, later).solve(surprise));
  }

  SimpleMatrix ofEffects() {
    return spread.mult(effectErrors).mult(spread.transpose());
  }

  SimpleMatrix ofInnovations() {
    return spread.mult(Dense.select(all.spread, later, later)).mult(spread.transpose());
  }
}
