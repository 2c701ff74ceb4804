package org.spatialsur.internal.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * What is known of the periods after a sample. It is laid out as a {@link Design} is: by unit if
 * every unit is present in every period, and otherwise as one cross-section under a W that has a
 * block for each period ({@link PeriodBlocks}).
 *
 * @param observations the units that can be forecast, and the periods; period 0 follows the
 *     sample's last
 * @param fittedUnits for each of those units, its place among the fitted observations' units
 * @param regressors for each equation, its regressors in the fitted order. A variable with an
 *     {@link Variable#outcomeLag()} of k periods is NaN from period k on, where the forecast must
 *     put that of {@code observations.find(unit, period − k)}, which always exists. All other
 *     values are finite. A period dummy of a level that the fit has not seen keeps its value of the
 *     sample's last period.
 * @param absorbed for each absorbed factor, each observation's fitted level, or {@link #UNSEEN}
 * @param regimes each observation's regime; null without regimes
 * @param lagWeights for each equation its W among the units present, to be normalised as the fit's
 *     was
 * @param errorWeights the same for the error process
 * @param durbinWeights the same for the {@code W(x)} terms
 */
public record Future(
    Observations observations,
    int[] fittedUnits,
    List<List<Regressor>> regressors,
    List<int[]> absorbed,
    @Nullable Factor regimes,
    List<SparseMatrix> lagWeights,
    List<SparseMatrix> errorWeights,
    List<SparseMatrix> durbinWeights,
    List<String> notes,
    List<String> warnings) {
  /** Stands for a level of an absorbed factor that has no fitted effect, such as a later year. */
  public static final int UNSEEN = -1;

  Future withRegressors(List<List<Regressor>> others) {
    return new Future(
        observations,
        fittedUnits,
        others,
        absorbed,
        regimes,
        lagWeights,
        errorWeights,
        durbinWeights,
        notes,
        warnings);
  }

  /** What stands behind {@link Design#future}. */
  public interface Source {
    /** For a design that was not read from a table. */
    Source NONE =
        (design, later, horizon) -> {
          throw new InputException("A forecast needs a fit to a table.");
        };

    Future after(Design design, @Nullable Table later, int horizon);
  }
}
