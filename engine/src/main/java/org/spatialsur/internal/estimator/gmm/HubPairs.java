package org.spatialsur.internal.estimator.gmm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.Hubs;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;

/**
 * The part of {@link PairProducts} that comes from the hubs' rows of W, each of which pairs all its
 * units in W'W. For an equation that part of {@code q_ij} is {@code 2·f_i·f_j}, where f holds a
 * unit's innovations times its weight in each hub's row. Sums over all pairs then need only the
 * cross-products of the f.
 */
final class HubPairs {
  private static final int MOST_HUBS = 32;

  private final int units;

  /** These three are by equation. The f of the units lie one after another. */
  private final BitSet[] hubs;

  private final int[] widths;
  private final double[][] features;

  /**
   * Finds the hubs of each equation's weights.
   *
   * @param innovations laid out as a block, with a column for each equation
   */
  HubPairs(List<SpatialOperator> weights, int[] unitOfRow, int units, double[] innovations) {
    this.units = units;
    int equations = weights.size();
    int periods = innovations.length / unitOfRow.length / equations;
    hubs = new BitSet[equations];
    widths = new int[equations];
    features = new double[equations][];
    for (int g = 0; g < equations; g++) {
      SparseMatrix w = weights.get(g).matrix();
      int[] rows = longRows(weights.get(g));
      hubs[g] = new BitSet();
      widths[g] = rows.length * periods;
      features[g] = new double[Math.multiplyExact(units, widths[g])];
      for (int h = 0; h < rows.length; h++) {
        hubs[g].set(rows[h]);
        for (int k = w.rowStarts()[rows[h]]; k < w.rowStarts()[rows[h] + 1]; k++) {
          int row = w.columns()[k];
          for (int t = 0; t < periods; t++) {
            features[g][unitOfRow[row] * widths[g] + h * periods + t] +=
                w.values()[k] * innovations[(row * periods + t) * equations + g];
          }
        }
      }
    }
  }

  /** Returns the hubs whose row alone makes more pairs than W has links. */
  private static int[] longRows(SpatialOperator w) {
    int[] starts = w.matrix().rowStarts();
    double least = Math.sqrt(w.matrix().entries());
    return Arrays.stream(Hubs.of(w))
        .filter(hub -> starts[hub + 1] - starts[hub] > least)
        .limit(MOST_HUBS)
        .toArray();
  }

  /** Whether a row of an equation's W is among those that this stands for. */
  boolean holds(int g, int row) {
    return hubs[g].get(row);
  }

  /**
   * Adds the hubs' part to the pairs of a unit that have other links too. As {@link #addAllPairs}
   * counts that part's own squares, they are taken from the lower triangle here.
   */
  void complete(int unit, SparseSums pairs, double[] lower) {
    if (Arrays.stream(widths).allMatch(width -> width == 0)) {
      return;
    }
    double[] parts = new double[widths.length];
    for (int place = 0; place < pairs.count(); place++) {
      for (int g = 0; g < parts.length; g++) {
        parts[g] = 2 * dot(g, unit, pairs.key(place));
        pairs.add(pairs.key(place), QuadraticMoments.COUNT * g, parts[g]);
        for (int h = 0; h <= g; h++) {
          lower[at(g, h)] -= parts[g] * parts[h];
        }
      }
    }
  }

  /** Adds the squares of the hubs' part over all pairs of units to the lower triangle. */
  void addAllPairs(double[] lower) {
    for (int g = 0; g < widths.length; g++) {
      for (int h = 0; h <= g && widths[g] > 0; h++) {
        double[] products = new double[widths[g] * widths[h]];
        double ofItself = 0;
        for (int unit = 0; unit < units; unit++) {
          addOuterProduct(g, h, unit, products);
          ofItself += dot(g, unit, unit) * dot(h, unit, unit);
        }
        lower[at(g, h)] += 2 * (Vectors.dot(products, products) - ofItself);
      }
    }
  }

  private void addOuterProduct(int g, int h, int unit, double[] products) {
    for (int a = 0; a < widths[g]; a++) {
      double factor = features[g][unit * widths[g] + a];
      for (int b = 0; b < widths[h] && factor != 0; b++) {
        products[a * widths[h] + b] += factor * features[h][unit * widths[h] + b];
      }
    }
  }

  private double dot(int g, int unit, int other) {
    double sum = 0;
    for (int a = 0; a < widths[g]; a++) {
      sum += features[g][unit * widths[g] + a] * features[g][other * widths[g] + a];
    }
    return sum;
  }

  /** Returns where two equations' moments in W'W meet. */
  private int at(int g, int h) {
    return QuadraticMoments.COUNT * (g * QuadraticMoments.COUNT * widths.length + h);
  }
}
