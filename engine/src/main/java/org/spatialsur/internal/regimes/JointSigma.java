package org.spatialsur.internal.regimes;

import java.util.List;
import java.util.Objects;
import org.spatialsur.Covariance;

/** A covariance with a block for each regime's equations, and zeros between the regimes. */
record JointSigma(List<Covariance> blocks) implements Covariance {
  @Override
  public int size() {
    return blocks.size() * width();
  }

  @Override
  public double estimate(int row, int column) {
    return isWithin(row, column)
        ? blocks.get(row / width()).estimate(row % width(), column % width())
        : 0;
  }

  @Override
  public double standardError(int row, int column) {
    return isWithin(row, column)
        ? blocks.get(row / width()).standardError(row % width(), column % width())
        : Double.NaN;
  }

  private boolean isWithin(int row, int column) {
    return Objects.checkIndex(row, size()) / width()
        == Objects.checkIndex(column, size()) / width();
  }

  private int width() {
    return blocks.get(0).size();
  }
}
