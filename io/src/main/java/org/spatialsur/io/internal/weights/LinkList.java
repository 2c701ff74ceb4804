package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** A growing list of weighted links between numbered units, unchecked and in any order. */
public final class LinkList {
  private int[] from = new int[64];
  private int[] to = new int[64];
  private double[] values = new double[64];
  private int size;

  /** Adds the entry of row {@code origin} and column {@code neighbour}. */
  public void add(int origin, int neighbour, double value) {
    if (size == from.length) {
      int capacity = size + size / 2;
      from = Arrays.copyOf(from, capacity);
      to = Arrays.copyOf(to, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    from[size] = origin;
    to[size] = neighbour;
    values[size++] = value;
  }

  /** Returns the number of links. */
  public int size() {
    return size;
  }

  /** Checks the links, and makes weights of them for units with these distinct ids. */
  public Weights build(WeightsBuilder builder, List<String> ids, boolean labelled) {
    return builder.fromLinks(ids, labelled, from, to, values, size);
  }

  int from(int link) {
    return from[link];
  }

  int to(int link) {
    return to[link];
  }

  double value(int link) {
    return values[link];
  }

  int countOffDiagonal() {
    int count = 0;
    for (int k = 0; k < size; k++) {
      count += from[k] == to[k] ? 0 : 1;
    }
    return count;
  }

  void setValue(int link, double value) {
    values[link] = value;
  }

  /** Gives unit u the number {@code numbers[u]}. */
  void renumber(int[] numbers) {
    for (int k = 0; k < size; k++) {
      from[k] = numbers[from[k]];
      to[k] = numbers[to[k]];
    }
  }
}
