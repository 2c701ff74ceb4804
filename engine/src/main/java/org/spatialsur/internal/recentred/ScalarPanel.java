package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Complex;

/**
 * The system over T periods with a number in the place of W. Each kernel is then {@code Σ_k C_k ⊗
 * L^k}, with G×G matrices C_k and the time shift L, and M takes the time mean off.
 */
final class ScalarPanel {
  private static final Complex[] NOTHING = {};

  private final int periods;
  private final int equations;

  /** For each kernel and element (g, h), its values in C_0, C_1, …; those left off are zero. */
  private final Complex[][][][] series;

  ScalarPanel(Kernels kernels, Trial trial, ErrorProcess process, int periods, Complex w) {
    this.periods = periods;
    ParameterLayout layout = kernels.layout();
    equations = layout.equations();
    Complex[][][] responses = responses(kernels, trial.values(), w);
    Complex[] filters = new Complex[equations];
    Complex[] ofErrors = new Complex[equations];
    for (int g = 0; g < equations; g++) {
      double error = trial.values()[layout.error(g)];
      Complex linear = Complex.ONE.plus(w.times(process == ErrorProcess.SAR ? -error : error));
      filters[g] = process == ErrorProcess.SAR ? linear : linear.reciprocal();
      ofErrors[g] = w.times(linear.reciprocal());
    }
    series = new Complex[kernels.size()][equations][equations][];
    for (int k = 0; k < series.length; k++) {
      Arrays.stream(series[k]).forEach(row -> Arrays.fill(row, NOTHING));
      if (kernels.isTerm(k)) {
        fillTerm(series[k], kernels.terms().get(k), w, responses, filters);
      } else if (kernels.isSigma(k)) {
        int row = kernels.element(k).row();
        int column = kernels.element(k).column();
        for (int h = 0; h < equations; h++) {
          series[k][row][h] = new Complex[] {new Complex(trial.precision().get(column, h) / 2, 0)};
          series[k][column][h] = new Complex[] {new Complex(trial.precision().get(row, h) / 2, 0)};
        }
      } else {
        int g = kernels.equation(k);
        series[k][g][g] = new Complex[] {ofErrors[g]};
      }
    }
  }

  /** Returns S⁻¹: the response of outcome g to a shock in equation h, k periods on. */
  private Complex[][][] responses(Kernels kernels, double[] values, Complex w) {
    Complex[][][] responses = new Complex[equations][equations][periods];
    for (int k = 0; k < periods; k++) {
      for (int g = 0; g < equations; g++) {
        Complex multiplier =
            Complex.ONE.plus(w.times(-values[kernels.layout().lag(g)])).reciprocal();
        for (int h = 0; h < equations; h++) {
          Complex sum = k == 0 && g == h ? Complex.ONE : Complex.ZERO;
          for (Feedback term : kernels.terms()) {
            if (term.equation() == g && term.periods() > 0 && term.periods() <= k) {
              sum =
                  sum.plus(
                      lagged(term, w, responses[term.source()][h][k - term.periods()])
                          .times(values[term.parameter()]));
            }
          }
          responses[g][h][k] = multiplier.times(sum);
        }
      }
    }
    return responses;
  }

  private void fillTerm(
      Complex[][][] kernel, Feedback term, Complex w, Complex[][][] responses, Complex[] filters) {
    for (int h = 0; h < equations; h++) {
      Complex factor = lagged(term, w, filters[term.equation()].times(filters[h].reciprocal()));
      Complex[] response = responses[term.source()][h];
      kernel[term.equation()][h] =
          IntStream.range(0, periods)
              .mapToObj(
                  k ->
                      k < term.periods()
                          ? Complex.ZERO
                          : factor.times(response[k - term.periods()]))
              .toArray(Complex[]::new);
    }
  }

  private static Complex lagged(Feedback term, Complex w, Complex value) {
    Complex lagged = value;
    for (int count = 0; count < term.lags().size(); count++) {
      lagged = lagged.times(w);
    }
    return lagged;
  }

  /** Returns {@code tr M·K}. */
  Complex trace(int kernel) {
    Complex trace = Complex.ZERO;
    for (int g = 0; g < equations; g++) {
      Complex[] values = series[kernel][g][g];
      for (int k = 0; k < values.length; k++) {
        trace = trace.plus(values[k].times((k == 0 ? periods : 0) - mean(k)));
      }
    }
    return trace;
  }

  /** Adds the real parts of the traces of pairs, times a weight. B and Σ do not move M here. */
  void addProducts(Complex weight, KernelProducts products) {
    for (int b = 0; b < series.length; b++) {
      for (int g = 0; g < equations; g++) {
        for (int h = 0; h < equations; h++) {
          Complex[] second = series[b][h][g];
          if (second.length > 0) {
            addPairs(weight, g, h, b, shiftedMeans(second), products);
          }
        }
      }
    }
  }

  /** Pairs element (h, g) of kernel b with element (g, h) of every kernel. */
  private void addPairs(
      Complex weight, int g, int h, int b, Complex[] shiftedMeans, KernelProducts products) {
    for (int a = 0; a < series.length; a++) {
      Complex[] first = series[a][g][h];
      if (first.length > 0) {
        Complex ofFirst = Complex.ZERO;
        Complex ofProduct = Complex.ZERO;
        for (int k = 0; k < first.length; k++) {
          ofFirst = ofFirst.plus(first[k].times(mean(k)));
          ofProduct = ofProduct.plus(first[k].times(shiftedMeans[k]));
        }
        double whole = periods * weight.times(first[0]).times(series[b][h][g][0]).real();
        double joint = weight.times(ofProduct).real();
        double apart = weight.times(ofFirst).times(shiftedMeans[0]).real();
        products.adjacent().add(a, b, whole - joint);
        products.between().add(a, b, whole - 2 * joint + apart);
      }
    }
  }

  /**
   * Returns {@code 1'·L^k·C·1 / T} for each k, where {@code C = Σ_j c_j·L^j}. The mean of L^k falls
   * linearly in k, so these are running sums of running sums, and cost T rather than T².
   */
  private Complex[] shiftedMeans(Complex[] c) {
    Complex[] means = new Complex[periods];
    Complex once = Complex.ZERO;
    Complex twice = Complex.ZERO;
    for (int j = 0; j < periods; j++) {
      once = j < c.length ? once.plus(c[j]) : once;
      twice = twice.plus(once);
      means[periods - 1 - j] = twice.times(1.0 / periods);
    }
    return means;
  }

  /** Returns {@code 1'·L^k·1 / T}. */
  private double mean(int k) {
    return Math.max(0, periods - k) / (double) periods;
  }
}
