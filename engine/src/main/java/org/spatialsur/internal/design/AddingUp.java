package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Finds outcomes that add up but for rounding, as shares do, or parts and their total. Σ is then
 * kept from being singular by rounding error alone, which the likelihood takes for information.
 */
final class AddingUp {
  private static final int SAMPLED_ROWS = 1000;
  private static final int MOST_DECIMALS = 6;

  /** The others must leave no more than this share of an outcome's variance unexplained. */
  private static final double UNEXPLAINED = 0.25;

  /**
   * A plain sum with this spread, beside its steadiest part's, is constant however it was rounded.
   */
  private static final double STEADY = 0.05;

  /** Below this spread the information matrix is singular to working precision, or soon will be. */
  private static final double TIGHT = 0.005;

  private static final double EXACT = 1e-5;
  private static final double RIDGE = 1e-12;
  private static final String REMEDY = "Remove one of these equations; it follows from the others.";

  private final List<Equation> equations;
  private final double[][] sampled;
  private final double[] spreads;

  private AddingUp(List<Equation> equations) {
    this.equations = equations;
    sampled =
        equations.stream()
            .map(equation -> sample(equation.response().values()))
            .toArray(double[][]::new);
    spreads = Arrays.stream(sampled).mapToDouble(AddingUp::spread).toArray();
  }

  /** Warns of outcomes that add up, and refuses those that do so too closely for any fit. */
  static void check(List<Equation> equations, Remarks remarks) {
    if (equations.size() > 1) {
      AddingUp outcomes = new AddingUp(equations);
      outcomes.signs().ifPresent(signs -> outcomes.check(signs, remarks));
    }
  }

  /** Regresses the most predictable outcome on the others, and keeps slopes that are near ±1. */
  private Optional<int[]> signs() {
    int count = spreads.length;
    if (sampled[0].length < 2 * count + 2 || Arrays.stream(spreads).anyMatch(s -> !(s > 0))) {
      return Optional.empty();
    }
    double[][] unit = Arrays.stream(sampled).map(AddingUp::centred).toArray(double[][]::new);
    Arrays.setAll(unit, g -> Vectors.times(1 / Vectors.norm(unit[g]), unit[g]));
    DMatrixRMaj correlations =
        Symmetric.of(count, (g, h) -> g == h ? 1 + RIDGE : Vectors.dot(unit[g], unit[h]));
    return Symmetric.inverse(correlations, 0).flatMap(this::signs);
  }

  private Optional<int[]> signs(DMatrixRMaj precision) {
    int best =
        IntStream.range(0, spreads.length)
            .boxed()
            .max(Comparator.comparingDouble(g -> precision.get(g, g)))
            .orElseThrow();
    double unexplained = 1 / precision.get(best, best);
    int[] signs = new int[spreads.length];
    for (int g = 0; g < signs.length; g++) {
      double slope = precision.get(g, best) * unexplained;
      signs[g] =
          slope * slope < unexplained ? 0 : (int) Math.round(slope * spreads[best] / spreads[g]);
    }
    return unexplained < UNEXPLAINED && Arrays.stream(signs).allMatch(sign -> sign * sign <= 1)
        ? Optional.of(signs)
        : Optional.empty();
  }

  private void check(int[] signs, Remarks remarks) {
    int[] parts = IntStream.range(0, signs.length).filter(g -> signs[g] != 0).toArray();
    double[] sum = new double[equations.get(0).response().values().length];
    for (int g : parts) {
      Vectors.add(sum, signs[g] * signs[parts[0]], equations.get(g).response().values());
    }
    DoubleSummaryStatistics range = Arrays.stream(sum).summaryStatistics();
    double steadiest = Arrays.stream(parts).mapToDouble(g -> spreads[g]).min().orElseThrow();
    double[] steps = Arrays.stream(parts).mapToDouble(g -> step(sampled[g])).toArray();
    // A difference may be steady for other reasons, as that of one outcome in two years is.
    boolean plain = Arrays.stream(parts).allMatch(g -> signs[g] == signs[parts[0]]);
    boolean rounded =
        Arrays.stream(steps).allMatch(step -> step < steadiest)
            && range.getMax() - range.getMin() <= 1.001 * Vectors.sum(steps);
    double looseness = spread(sum) / steadiest;
    if (parts.length > 1 && (rounded || looseness < (plain ? STEADY : EXACT))) {
      String identity =
          "the outcomes add up, for %s is %s in every row, but for rounding or a small remainder."
              .formatted(spell(parts, signs), typical(sum, steadiest));
      Refusals.refuseIf(looseness < TIGHT, "Σ is singular: " + identity, REMEDY);
      remarks.warn(
          "Σ is nearly singular: "
              + identity
              + " The estimates and standard errors cannot be trusted. "
              + REMEDY);
    }
  }

  private String spell(int[] parts, int[] signs) {
    return Arrays.stream(parts)
        .mapToObj(g -> (signs[g] == signs[parts[0]] ? " + " : " − ") + equations.get(g).name())
        .collect(Collectors.joining())
        .substring(" + ".length());
  }

  private static String typical(double[] sum, double scale) {
    double[] sorted = sample(sum);
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    return Math.abs(median) < TIGHT * scale ? "0" : Numbers.brief(median);
  }

  /** Returns the last decimal place that the values were written to, even as floats; or 0. */
  private static double step(double[] values) {
    double noise = 1e-7 * Arrays.stream(values).map(Math::abs).max().orElseThrow();
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double step = Math.pow(10, -decimals);
      if (Arrays.stream(values).allMatch(v -> Math.abs(Math.IEEEremainder(v, step)) <= noise)) {
        return step;
      }
    }
    return 0;
  }

  private static double[] sample(double[] values) {
    double[] sample = new double[Math.min(values.length, SAMPLED_ROWS)];
    Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
    return sample;
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - mean);
    return centred;
  }

  private static double spread(double[] values) {
    return Vectors.norm(centred(values)) / Math.sqrt(values.length);
  }
}
