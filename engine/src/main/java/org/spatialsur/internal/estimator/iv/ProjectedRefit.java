package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.estimator.CompressedRefit;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.CrossProducts;

/**
 * Repeats the stages of a fit without spatial errors, on the fit's own instruments.
 *
 * @param solver returns a system's parameters, if they are usable
 */
record ProjectedRefit(ProjectedSystem system, Function<ProjectedSystem, Optional<double[]>> solver)
    implements CompressedRefit {
  @Override
  public CrossProducts sample() {
    return system.sample();
  }

  @Override
  public ParameterLayout layout() {
    return system.layout();
  }

  @Override
  public List<double[]> instruments() {
    return system.stages().stream()
        .flatMap(stage -> Arrays.stream(stage.instrumentRecipes().get2DData()))
        .toList();
  }

  @Override
  public Optional<double[]> on(List<DMatrixRMaj> columns) {
    DMatrixRMaj all = CommonOps_DDRM.concatColumnsMulti(columns.toArray(DMatrixRMaj[]::new));
    List<FirstStage> stages = new ArrayList<>();
    int instrument = layout().size();
    for (FirstStage stage : system.stages()) {
      int count = stage.instruments().numRows;
      stages.add(
          new FirstStage(
              rows(all, layout().firstColumn(stages.size()), stage.columns().numRows),
              rows(all, instrument, count),
              stage.columnRecipes(),
              stage.instrumentRecipes(),
              stage.regressions()));
      instrument += count;
    }
    return solver.apply(system.withStages(stages));
  }

  private static DMatrixRMaj rows(DMatrixRMaj all, int first, int count) {
    int length = all.numCols;
    return DMatrixRMaj.wrap(
        count, length, Arrays.copyOfRange(all.data, first * length, (first + count) * length));
  }
}
