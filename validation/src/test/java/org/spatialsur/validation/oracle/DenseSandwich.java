package org.spatialsur.validation.oracle;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Effects;
import org.spatialsur.Model;

/**
 * The robust covariance from its definition, with dense matrices, a loop over all pairs of groups,
 * and a J from differences of the {@link DenseScore}.
 *
 * <pre>
 * s_ia = (Mz_a)_i·r_i − tr (MK_aM)_ii        q_ij = r_i·(MK_aM)_ij·ê_j
 * V_ab = Σ_i s_ia·s_ib + Σ_{i≠j} q_ij^a·q_ji^b</pre>
 *
 * <p>A covariance's element has the plain {@code (K_aê)_i·r_i − tr (K_aM)_ii}, and no q.
 */
final class DenseSandwich {
  private final Panel panel;
  private final List<String> names;
  private final DenseScore.Parts parts;
  private final SimpleMatrix weighted;

  /** Has a row for each group, with ones at its cells in all equations. */
  private final SimpleMatrix groups;

  /** Takes the groups from a column: {@code id} for the robust covariance. */
  DenseSandwich(Panel panel, Values values, String column) {
    this.panel = panel;
    names = values.names();
    parts = panel.recentredScore().parts(values);
    weighted = parts.precision().mult(parts.innovations());
    SimpleMatrix dummies = Dense.sideBySide(panel.stack().dummies(List.of(column)));
    groups = SimpleMatrix.ones(equations(), 1).kron(dummies).transpose();
  }

  /**
   * Returns the J of a fit: the observed one, but for the blocks in which the expected one serves.
   */
  static SimpleMatrix slope(Panel panel, Values values) {
    SimpleMatrix slope = panel.recentredScore().at(values).jacobian();
    List<String> names = values.names();
    boolean linear = isLinear(panel);
    boolean random = panel.scenario().base.effects == Effects.RANDOM;
    Map<String, SimpleMatrix> k = random ? panel.recentredScore().parts(values).k() : Map.of();
    return Dense.of(
        names.size(),
        names.size(),
        (a, b) -> {
          boolean first = Values.isElement(names.get(a));
          boolean second = Values.isElement(names.get(b));
          if (random && first && second) {
            return 2
                * Dense.traceOfProduct(
                    Objects.requireNonNull(k.get(names.get(a))),
                    Objects.requireNonNull(k.get(names.get(b))));
          }
          return linear && first != second ? 0 : slope.get(a, b);
        });
  }

  /** Tells whether the fit is generalised least squares, whose regressors count as given. */
  private static boolean isLinear(Panel panel) {
    Model model = panel.scenario().base.model;
    return !model.hasLag() && !model.hasError() && panel.hasLikelihood(model);
  }

  /** Returns V, with the diagonal of M that the engine takes for the covariances' elements. */
  SimpleMatrix variance() {
    return variance(evenlyCrossed());
  }

  /** Returns V with M itself there. */
  SimpleMatrix varianceWithTrueLeverages() {
    return variance(parts.m());
  }

  private SimpleMatrix variance(SimpleMatrix leftByEffects) {
    SimpleMatrix scores =
        Dense.sideBySide(
            IntStream.range(0, names.size()).mapToObj(a -> scores(a, leftByEffects)).toList());
    return scores.transpose().mult(scores).plus(betweenGroups());
  }

  /** Returns the second sum of V. */
  SimpleMatrix betweenGroups() {
    List<Optional<SimpleMatrix>> q =
        names.stream()
            .map(
                name ->
                    projectedKernel(name)
                        .map(
                            kernel ->
                                byGroup(weighted)
                                    .mult(kernel)
                                    .mult(byGroup(parts.innovations()).transpose())))
            .toList();
    return Dense.of(
        names.size(),
        names.size(),
        (a, b) ->
            q.get(a)
                .flatMap(first -> q.get(b).map(second -> offDiagonalSum(first, second)))
                .orElse(0.0));
  }

  private static double offDiagonalSum(SimpleMatrix first, SimpleMatrix second) {
    double sum = 0;
    for (int i = 0; i < first.getNumRows(); i++) {
      for (int j = 0; j < first.getNumRows(); j++) {
        sum += i == j ? 0 : first.get(i, j) * second.get(j, i);
      }
    }
    return sum;
  }

  private SimpleMatrix scores(int a, SimpleMatrix leftByEffects) {
    SimpleMatrix z = parts.directions().getColumn(a);
    if (Values.isElement(names.get(a))) {
      SimpleMatrix kernel = Objects.requireNonNull(parts.k().get(names.get(a)));
      return groups.mult(z.elementMult(weighted).minus(Dense.times(kernel, leftByEffects).diag()));
    }
    SimpleMatrix products = parts.m().mult(z).elementMult(weighted);
    return groups.mult(
        projectedKernel(names.get(a))
            .map(kernel -> products.minus(kernel.diag()))
            .orElse(products));
  }

  private Optional<SimpleMatrix> projectedKernel(String name) {
    return Optional.ofNullable(parts.k().get(name))
        .filter(kernel -> !Values.isElement(name) && !isLinear(panel))
        .map(kernel -> Dense.times(parts.m(), Dense.times(kernel, parts.m())));
  }

  /** Returns a row for each group, with a vector's values at its cells. */
  private SimpleMatrix byGroup(SimpleMatrix vector) {
    return groups.elementMult(SimpleMatrix.ones(groups.getNumRows(), 1).mult(vector.transpose()));
  }

  /**
   * Returns the product of one less each factor's own leverage, with M's trace, as a diagonal
   * matrix.
   */
  private SimpleMatrix evenlyCrossed() {
    Stack stack = panel.stack();
    SimpleMatrix left = SimpleMatrix.ones(stack.size(), 1);
    for (String factor : panel.scenario().factors()) {
      SimpleMatrix d = Dense.sideBySide(stack.dummies(List.of(factor)));
      SimpleMatrix totals = d.mult(d.transpose().mult(stack.observationWeights()));
      left = left.minus(left.elementMult(stack.observationWeights()).elementDiv(totals));
    }
    SimpleMatrix all = SimpleMatrix.ones(equations(), 1).kron(left);
    return all.scale(parts.m().trace() / all.elementSum()).diag();
  }

  private int equations() {
    return panel.scenario().base.equations;
  }
}
