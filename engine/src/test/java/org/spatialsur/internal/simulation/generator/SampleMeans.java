package org.spatialsur.internal.simulation.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Compares a sample's mean with its expectation. */
final class SampleMeans {
  private SampleMeans() {}

  /** Allows four standard errors of the mean of independent values. */
  static void assertMean(int count, IntToDoubleFunction value, double expected) {
    double[] values = IntStream.range(0, count).mapToDouble(value).toArray();
    double mean = Arrays.stream(values).sum() / count;
    double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(squares) / count));
  }
}
