package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * One equation of a Durbin model, seen as an error model. Its columns are X, and further ones Z
 * such that {@code WX = X·B₁ + Z·B₂}. The error model with β and c then has the coefficients {@code
 * γ₁ = (I − cB₁)β} of X and {@code γ₂ = −cB₂β} of Z, so that
 *
 * <pre>
 * γ₂ + c·B₂(I − cB₁)⁻¹γ₁ = 0</pre>
 *
 * <p>With Z = WX that is the textbook's {@code θ + cβ = 0}. B₁ is for columns whose lag repeats
 * others, as the intercept's does.
 *
 * @param plain the indices in θ of the coefficients of X
 * @param further those of Z
 */
record FactoredEquation(
    ParameterLayout layout,
    int equation,
    int[] plain,
    int[] further,
    DMatrixRMaj b1,
    DMatrixRMaj b2) {
  /**
   * Finds B₁ and B₂; nothing if the equation lacks the lag of a column of X.
   *
   * @param isPlain tells the columns of X, by their coefficients' indices in θ
   */
  static Optional<FactoredEquation> of(
      Workspace work, Specification durbin, ParameterLayout layout, int g, IntPredicate isPlain) {
    CrossProducts sample =
        work.likelihoods().sample(work.likelihoods().likelihood(durbin).layout());
    Function<DataColumn, double[]> vector =
        term -> CrossProducts.compress(sample.strata(durbin.effects()), sample.recipe(term));
    int[] all = IntStream.range(layout.coefficient(g, 0), layout.coefficient(g + 1, 0)).toArray();
    int[] plain = Arrays.stream(all).filter(isPlain).toArray();
    int[] further = Arrays.stream(all).filter(isPlain.negate()).toArray();
    Span span = new Span();
    IntStream.concat(Arrays.stream(plain), Arrays.stream(further))
        .forEach(a -> span.add(vector.apply(layout.predictor(a).term()), 0));
    DMatrixRMaj lags = new DMatrixRMaj(all.length, plain.length);
    for (int j = 0; j < plain.length; j++) {
      DataColumn lagged =
          layout.predictor(plain[j]).term().lagged(work.problem().operators().error().get(g));
      Span.Split split = span.split(vector.apply(lagged));
      if (split.distance() > sample.negligible(lagged)) {
        return Optional.empty();
      }
      CommonOps_DDRM.insert(new DMatrixRMaj(split.coefficients()), lags, 0, j);
    }
    return Optional.of(
        new FactoredEquation(
            layout,
            g,
            plain,
            further,
            rows(lags, 0, plain.length),
            rows(lags, plain.length, all.length)));
  }

  /** Returns the left sides of the condition at θ, one for each column of Z. */
  List<WaldBasis.Gap> gaps(double[] theta) {
    List<WaldBasis.Gap> gaps = new ArrayList<>();
    double c = theta[layout.lag(equation)];
    DMatrixRMaj inverse = inverse(c);
    double[] beta =
        Symmetric.times(
            inverse, Arrays.stream(plain).mapToDouble(a -> layout.original(a, theta)).toArray());
    DMatrixRMaj through = CommonOps_DDRM.mult(b2, inverse, null);
    for (int i = 0; i < further.length; i++) {
      double[] gradient = layout.gradientOfOriginal(further[i]);
      double value = layout.original(further[i], theta);
      for (int j = 0; j < plain.length; j++) {
        value += c * b2.get(i, j) * beta[j];
        Vectors.add(gradient, c * through.get(i, j), layout.gradientOfOriginal(plain[j]));
        gradient[layout.lag(equation)] += through.get(i, j) * beta[j];
      }
      gaps.add(new WaldBasis.Gap(value, gradient));
    }
    return gaps;
  }

  /** Writes the Durbin model's parameters, in the data's units, for an error model's by name. */
  void expand(Map<String, Double> errorModel, double[] durbin) {
    double c = errorModel.getOrDefault(layout.name(layout.error(equation)), 0.0);
    double[] beta =
        Arrays.stream(plain)
            .mapToDouble(a -> errorModel.getOrDefault(layout.name(a), 0.0))
            .toArray();
    double[] ofPlain = Vectors.plus(beta, -c, Symmetric.times(b1, beta));
    double[] ofFurther = Vectors.times(-c, Symmetric.times(b2, beta));
    IntStream.range(0, plain.length).forEach(j -> durbin[plain[j]] = ofPlain[j]);
    IntStream.range(0, further.length).forEach(i -> durbin[further[i]] = ofFurther[i]);
    durbin[layout.lag(equation)] = c;
  }

  /** EJML's own extraction refuses a block without rows or columns. */
  private static DMatrixRMaj rows(DMatrixRMaj matrix, int from, int to) {
    int width = matrix.numCols;
    return DMatrixRMaj.wrap(
        to - from, width, Arrays.copyOfRange(matrix.data, from * width, to * width));
  }

  /** Returns {@code (I − cB₁)⁻¹}. */
  private DMatrixRMaj inverse(double c) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(plain.length);
    CommonOps_DDRM.addEquals(matrix, -c, b1);
    if (plain.length > 0) {
      CommonOps_DDRM.invert(matrix);
    }
    return matrix;
  }
}
