package org.spatialsur.internal.estimator.iv;

import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Matrices;

/** A solution by instrumental variables: what 3SLS and GMM share, and what their tests read. */
public interface InstrumentedSolution extends Solution {
  /** Returns 2SLS on the columns that any spatial errors have been filtered from. */
  TwoStageFit twoStage();

  /** Returns those columns and their instruments. */
  default ProjectedSystem system() {
    return twoStage().system();
  }

  /** Tells whether its tests may take the errors to be independent, with equal variances. */
  default boolean isClassical(Settings settings) {
    return settings.covariance().type() == CovarianceType.CLASSICAL
        && settings.method().defaultCovariance() == CovarianceType.CLASSICAL;
  }

  @Override
  default Specification spec() {
    return system().spec();
  }

  @Override
  default ParameterLayout layout() {
    return system().layout();
  }

  @Override
  default Restrictions restrictions() {
    return system().restrictions();
  }

  @Override
  default RSquared rSquared() {
    CrossProducts sample = system().sample();
    DMatrixRMaj residuals =
        CommonOps_DDRM.transpose(system().residuals(FirstStage::columnRecipes, theta()), null);
    IntFunction<DMatrixRMaj> withData =
        s -> sample.strata(spec().effects()).get(s).productsWith(residuals);
    return RSquared.of(
        sample,
        layout(),
        spec().effects(),
        withData,
        s -> Matrices.transposedProduct(residuals, withData.apply(s)));
  }

  @Override
  default Covariance sigma(@Nullable JointCovariance covariance) {
    return SigmaEstimate.withoutErrors(layout().original(twoStage().sigma()));
  }

  /** Warns of each lag that is outside its range. */
  @Override
  default void warn(Remarks remarks) {
    for (int g = 0; g < layout().equations(); g++) {
      SpatialOperator w = system().operators().lag().get(g);
      double lag = theta()[layout().lag(g)];
      if (lag != 0 && !w.admits(lag)) {
        remarks.warn(
            "A lag is outside its range, %s to %s: "
                .formatted(Numbers.brief(w.range().lower()), Numbers.brief(w.range().upper())),
            layout().name(layout().lag(g)) + " = " + Numbers.brief(lag),
            ". The model is then explosive, and has no impacts or predictions.");
      }
    }
  }
}
