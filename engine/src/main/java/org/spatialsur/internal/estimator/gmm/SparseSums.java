package org.spatialsur.internal.estimator.gmm;

import java.util.Arrays;

/** Sums of a fixed width for the few keys that one row of a sparse product reaches. */
final class SparseSums {
  private final int width;

  /** Each key's place plus one, or zero. */
  private final int[] places;

  private int[] keys = new int[16];
  private double[] sums;
  private int count;

  SparseSums(int limit, int width) {
    this.width = width;
    places = new int[limit];
    sums = new double[keys.length * width];
  }

  void add(int key, int column, double value) {
    if (places[key] == 0) {
      open(key);
    }
    sums[(places[key] - 1) * width + column] += value;
  }

  private void open(int key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
      sums = Arrays.copyOf(sums, 2 * count * width);
    }
    keys[count++] = key;
    places[key] = count;
  }

  /** Returns the number of keys so far. */
  int count() {
    return count;
  }

  int key(int place) {
    return keys[place];
  }

  double sum(int place, int column) {
    return sums[place * width + column];
  }

  /** Adds each key's outer product to the lower triangle of a matrix. */
  void addSquaresTo(double[] lower) {
    for (int at = 0; at < count * width; at += width) {
      for (int a = 0; a < width; a++) {
        double factor = sums[at + a];
        for (int b = 0; b <= a; b++) {
          lower[a * width + b] += factor * sums[at + b];
        }
      }
    }
  }

  void clear() {
    for (int place = 0; place < count; place++) {
      places[keys[place]] = 0;
    }
    Arrays.fill(sums, 0, count * width, 0);
    count = 0;
  }
}
