package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The likelihood of one equation's parameters, with the others' held at a point. As {@code |E'E|}
 * is the others' determinant times the sum of squares that they leave of this equation's
 * innovations, it is the likelihood of a single equation whose columns have lost their regression
 * on the others' innovations. A step on it costs nothing in the number of equations.
 *
 * <p>Under random effects each stratum has its own regression, which holds only while the effects'
 * covariance has full rank.
 */
public final class EquationGivenOthers {
  private final LikelihoodPoint point;
  private final ConcentratedLikelihood system;

  /** The strata that share a covariance, and the inverse of their E'E. */
  private record Group(int[] strata, DMatrixRMaj inverse) {}

  private final List<Group> groups;

  private EquationGivenOthers(LikelihoodPoint point, List<Group> groups) {
    this.point = point;
    this.groups = groups;
    system = point.likelihood();
  }

  /** Prepares them for autoregressive errors; nothing if a covariance is singular or nearly so. */
  public static Optional<EquationGivenOthers> at(LikelihoodPoint point) {
    boolean random = point.likelihood().effects() == Effects.RANDOM;
    if (random && point.covariances().effectsRank() < point.likelihood().layout().equations()) {
      return Optional.empty();
    }
    List<Group> groups = new ArrayList<>();
    for (int[] strata : point.likelihood().sharingCovariance(random)) {
      Optional<DMatrixRMaj> inverse =
          Symmetric.inverse(point.products(strata), Collinearity.SINGULAR_SIGMA);
      if (inverse.isEmpty()) {
        return Optional.empty();
      }
      groups.add(new Group(strata, inverse.get()));
    }
    return Optional.of(new EquationGivenOthers(point, groups));
  }

  /** Returns an equation's likelihood, up to a constant. */
  public ConcentratedLikelihood likelihood(int g) {
    ParameterLayout layout = new ParameterLayout(List.of(system.layout().bases().get(g)));
    List<FilteredColumns> columns = new ArrayList<>();
    for (Group group : groups) {
      // The strata of a group count only by their sum, which the first one carries.
      columns.add(new ShortColumns(layout, products(partialled(g, group))));
      for (int more = 1; more < group.strata().length; more++) {
        columns.add(ShortColumns.of(layout, new DMatrixRMaj(layout.size(), 1)));
      }
    }
    return system.ofEquation(g, layout, columns);
  }

  /** Returns the inner products of an equation's columns t and Wt, given the others. */
  private DMatrixRMaj partialled(int g, Group group) {
    int first = system.layout().firstColumn(g);
    int size = system.layout().firstColumn(g + 1) - first;
    int equations = system.layout().equations();
    double error = point.theta()[system.layout().error(g)];
    DMatrixRMaj among = new DMatrixRMaj(2 * size, 2 * size);
    DMatrixRMaj across = new DMatrixRMaj(2 * size, equations);
    for (int s : group.strata()) {
      AutoregressiveMoments.Products products =
          ((AutoregressiveColumns) system.columns().get(s)).products();
      CommonOps_DDRM.addEquals(among, products.among(first, size));
      InnovationProducts innovations = point.innovations().get(s);
      for (int j = 0; j < size; j++) {
        for (int h = 0; h < equations; h++) {
          double lagged = -innovations.columnSlopeTimesE(first + j, h);
          across.add(j, h, innovations.columnTimesE(first + j, h) + error * lagged);
          across.add(size + j, h, lagged);
        }
      }
    }
    if (!system.diagonal()) {
      CommonOps_DDRM.subtractEquals(among, Symmetric.sandwich(across, without(g, group.inverse())));
    }
    return among;
  }

  /**
   * Returns the inverse of a matrix that has lost a row and a column, with zeros in their place.
   */
  private static DMatrixRMaj without(int g, DMatrixRMaj inverse) {
    return Symmetric.of(
        inverse.numRows,
        (h, k) ->
            h == g || k == g
                ? 0
                : inverse.get(h, k) - inverse.get(h, g) * inverse.get(k, g) / inverse.get(g, g));
  }

  private static AutoregressiveMoments.Products products(DMatrixRMaj among) {
    int size = among.numRows / 2;
    DMatrixRMaj across = CommonOps_DDRM.extract(among, size, 2 * size, 0, size);
    AutoregressiveMoments.Lagged lagged =
        new AutoregressiveMoments.Lagged(
            Matrices.rows(across),
            Matrices.columns(across),
            Matrices.rows(CommonOps_DDRM.extract(among, size, 2 * size, size, 2 * size)));
    return new AutoregressiveMoments.Products(
        Matrices.rows(CommonOps_DDRM.extract(among, 0, size, 0, size)), new Lazy<>(() -> lagged));
  }
}
