package org.spatialsur.internal.predict;

import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The errors that the innovations leave in a few fixed effects, at known parameters. Their
 * covariance is an inverse of {@code H = D'B'Ω⁻¹B·D}, which is small enough to form.
 */
final class DenseEffectErrors implements CovarianceRoot {
  private final int equations;
  private final ProbeColumns root;

  DenseEffectErrors(Dummies dummies, StackedSystem system, DMatrixRMaj sigma) {
    equations = sigma.numRows;
    DMatrixRMaj precision = Symmetric.inverse(sigma, 0).orElseThrow();
    root =
        InverseRoot.of(
            equations * dummies.levels(),
            ProbeColumns.widthFor((long) equations * dummies.rows()),
            block -> {
              Field weighted =
                  system
                      .whiten(dummies.times(ProbeColumns.split(block, equations)))
                      .mixed(precision);
              return joined(dummies.sums(system.transposed().whiten(weighted)), dummies.levels());
            });
  }

  @Override
  public void exactColumns(int width, Consumer<Field> sink) {
    root.inBlocks(width, block -> sink.accept(ProbeColumns.split(block, equations)));
  }

  @Override
  public void probes(int round, int width, Consumer<Field> sink) {}

  private static Field joined(Field field, int rows) {
    int length = rows * field.width();
    double[] stacked = new double[field.parts().size() * length];
    for (int g = 0; g < field.parts().size(); g++) {
      System.arraycopy(field.part(g), 0, stacked, g * length, field.part(g).length);
    }
    return new Field(field.width(), List.of(stacked));
  }
}
