package org.spatialsur.internal.cpu;

import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;

/**
 * Cross-products of tall columns. A task takes a panel of each side over one segment of the rows,
 * and the segments' sums are added in order. The cuts depend on the shape alone.
 */
final class CrossProduct {
  private static final int TILE = PanelProduct.TILE;
  private static final int PANEL = 64 * PatchLoops.SIDE;
  private static final int MOST_SEGMENTS = 64;

  /** A segment's sums cost as much to clear and add up as some tens of its rows. */
  private static final int LEAST_TILES_IN_SEGMENT = 3;

  /** Beyond this many sums in all segments, the panels alone give enough tasks. */
  private static final int MOST_SUMS = 1 << 20;

  private final Columns left;
  private final Columns right;
  private final boolean symmetric;
  private final int rightPanels;
  private final int segmentLength;
  private final double[][] partials;

  private CrossProduct(Columns left, Columns right) {
    this.left = left;
    this.right = right;
    symmetric = left.equals(right);
    rightPanels = Workers.pieces(right.count(), PANEL);
    int size = Math.multiplyExact(left.count(), right.count());
    int segments = Math.max(1, Math.min(MOST_SEGMENTS, MOST_SUMS / size));
    segmentLength =
        TILE * Math.max(LEAST_TILES_IN_SEGMENT, Workers.pieces(left.length(), TILE * segments));
    partials = new double[Workers.pieces(left.length(), segmentLength)][size];
  }

  static DMatrixRMaj of(Columns left, Columns right, Workers workers) {
    left.requireShapeOf(right.shape());
    return new CrossProduct(left, right).compute(workers);
  }

  private DMatrixRMaj compute(Workers workers) {
    long work = (long) left.length() * left.count() * right.count() / (symmetric ? 2 : 1);
    PatchLoops.CHOICE.expect(work);
    int tasks = partials.length * Workers.pieces(left.count(), PANEL) * rightPanels;
    workers.run("Cross-products", tasks, work + (long) left.length() * left.count(), this::worker);
    double[] total = partials[0];
    for (int segment = 1; segment < partials.length; segment++) {
      Streams.addMultiple(1, partials[segment], total, 0, total.length);
    }
    int width = right.count();
    for (int i = 0; symmetric && i < width; i++) {
      for (int j = 0; j < i; j++) {
        total[i * width + j] = total[j * width + i];
      }
    }
    return DMatrixRMaj.wrap(left.count(), width, total);
  }

  private IntConsumer worker() {
    PanelProduct product =
        new PanelProduct(
            Math.min(PANEL, left.count()),
            Math.min(PANEL, right.count()),
            left.length(),
            !symmetric || rightPanels > 1);
    return task -> {
      int pair = task / partials.length;
      int firstLeft = pair / rightPanels * PANEL;
      int firstRight = pair % rightPanels * PANEL;
      if (!symmetric || firstLeft <= firstRight) {
        sum(product, firstLeft, firstRight, task % partials.length);
      }
    };
  }

  private void sum(PanelProduct product, int firstLeft, int firstRight, int segment) {
    boolean diagonal = symmetric && firstLeft == firstRight;
    Columns lefts = left.range(firstLeft, PANEL);
    Columns rights = diagonal ? lefts : right.range(firstRight, PANEL);
    int from = segment * segmentLength;
    product.sum(lefts, rights, from, from + Math.min(segmentLength, left.length() - from));
    for (int i = 0; i < lefts.count(); i++) {
      for (int j = diagonal ? i : 0; j < rights.count(); j++) {
        partials[segment][(firstLeft + i) * right.count() + firstRight + j] = product.get(i, j);
      }
    }
  }
}
