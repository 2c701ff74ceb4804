package org.spatialsur.internal.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.recentred.ResidualProducts;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The squared correlations of the outcomes with the outcomes less their innovations.
 *
 * @param totals the centred y'y, y'e and e'e of all equations together
 */
public record RSquared(double[] byEquation, double[] totals) {
  /** Returns those of several systems as one. */
  public static RSquared stacked(List<RSquared> systems) {
    double[] totals = new double[3];
    systems.forEach(one -> Vectors.add(totals, 1, one.totals));
    return new RSquared(
        systems.stream().flatMapToDouble(one -> Arrays.stream(one.byEquation)).toArray(), totals);
  }

  /** Returns that of all equations stacked. */
  public double pooled() {
    return squaredCorrelation(totals);
  }

  /**
   * Computes them from each stratum's Z'E and E'E, where Z is its columns and E is in working
   * units.
   */
  public static RSquared of(
      CrossProducts sample,
      ParameterLayout layout,
      Effects effects,
      IntFunction<DMatrixRMaj> withData,
      IntFunction<DMatrixRMaj> withThemselves) {
    int count = sample.strata(effects).size();
    return of(
        sample,
        layout,
        effects,
        new ResidualProducts(
            IntStream.range(0, count).mapToObj(withData).toList(),
            IntStream.range(0, count).mapToObj(withThemselves).toList()));
  }

  /** Computes them from those products in any strata that make up the sample. */
  public static RSquared of(
      CrossProducts sample, ParameterLayout layout, Effects effects, ResidualProducts residuals) {
    int equations = layout.equations();
    List<Stratum> strata = sample.strata(effects);
    double[] ones = sample.recipe(DataColumn.CONSTANT);
    double[] constant = CrossProducts.compress(strata, ones);
    // Fixed effects leave nothing of the constant, and have centred the columns already.
    double count =
        sample.fixedEffects(effects).isEmpty()
            ? Vectors.dot(constant, constant)
            : Double.POSITIVE_INFINITY;
    double[] squares = new double[equations];
    double[] sums = new double[equations];
    double[] withOutcome = new double[equations];
    for (int s = 0; s < residuals.withData().size(); s++) {
      DMatrixRMaj products = residuals.withData().get(s);
      Vectors.add(squares, 1, Symmetric.diagonal(residuals.withThemselves().get(s)));
      for (int g = 0; g < equations; g++) {
        double[] column = CommonOps_DDRM.extractColumn(products, g, null).data;
        sums[g] += Vectors.dot(column, ones);
        withOutcome[g] += Vectors.dot(column, outcome(sample, layout, g));
      }
    }
    double[] byEquation = new double[equations];
    double[] totals = new double[3];
    for (int g = 0; g < equations; g++) {
      double scale = layout.bases().get(g).scale();
      double[] y = CrossProducts.compress(strata, outcome(sample, layout, g));
      // The outcome is centred on its plain mean, which observation weights make another one.
      double level = Vectors.dot(y, constant);
      double[] own = {
        Vectors.dot(y, y) - level * level / count,
        scale * (withOutcome[g] - level * sums[g] / count),
        scale * scale * (squares[g] - sums[g] * sums[g] / count)
      };
      byEquation[g] = squaredCorrelation(own);
      Vectors.add(totals, 1, own);
    }
    return new RSquared(byEquation, totals);
  }

  private static double[] outcome(CrossProducts sample, ParameterLayout layout, int g) {
    return sample.centredRecipe(layout.bases().get(g).terms().get(EquationBasis.OUTCOME));
  }

  /** Takes the centred y'y, y'e and e'e. */
  private static double squaredCorrelation(double[] products) {
    double fitted = products[0] - 2 * products[1] + products[2];
    double cross = products[0] - products[1];
    return fitted > 1e-12 * products[0] ? cross / products[0] * (cross / fitted) : 0;
  }
}
