package org.spatialsur.internal.recentred;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.effects.LevelProducts;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * H for autoregressive errors with one W, applied without a pass over the cells. Its block (g, h)
 * is {@code σ^gh·(D − ρ_g·WD)'(D − ρ_h·WD)}, a sum of the {@link LevelProducts}.
 */
record LevelNormalMatrix(
    OpenEngine device, LevelProducts products, DMatrixRMaj precision, double[] errors)
    implements UnaryOperator<Field> {
  @Override
  public Field apply(Field byLevel) {
    int levels = products.plain().size();
    int width = byLevel.width();
    List<Block> parts =
        byLevel.parts().stream()
            .map(
                part ->
                    device
                        .engine()
                        .upload(
                            levels, width, 1, part.length > 0 ? part : new double[levels * width]))
            .toList();
    Field image = Field.of(errors.length, width, g -> row(g, parts));
    parts.forEach(Block::close);
    return image;
  }

  private double[] row(int g, List<Block> parts) {
    double[] weights = CommonOps_DDRM.extractRow(precision, g, null).data;
    ResidentOperator lagged = device.resident(products.lagged());
    try (Block own = sum(parts, weights);
        Block spread = sum(parts, Vectors.product(weights, errors));
        Block first = device.resident(products.plain()).multiply(1, own, 0);
        Block second = lagged.multiply(1, spread, 0);
        Block third = lagged.transposed().multiply(1, own, 0);
        Block fourth = device.resident(products.twiceLagged()).multiply(1, spread, 0)) {
      return device.take(
          sum(List.of(first, second, third, fourth), new double[] {1, -1, -errors[g], errors[g]}));
    }
  }

  private Block sum(List<Block> blocks, double[] weights) {
    return device.engine().combine(blocks, DMatrixRMaj.wrap(weights.length, 1, weights));
  }
}
