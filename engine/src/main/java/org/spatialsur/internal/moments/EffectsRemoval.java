package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/** Takes the effects off columns after their spatial lags, as W need not commute with that. */
final class EffectsRemoval {
  private EffectsRemoval() {}

  /** Returns a stratum without the effects of periods. */
  static Stratum ofPeriods(OpenEngine device, Stratum stratum, WorkingCells cells) {
    Dummies sections = cells.sections();
    List<Block> blocks =
        stratum.columns().blocks().stream()
            .map(block -> centred(device.engine(), block, sections))
            .toList();
    device.onClose(() -> blocks.forEach(Block::close));
    return Stratum.of(
        device.engine(),
        stratum.between(),
        blocks,
        sections.levels() * stratum.sections(),
        sections);
  }

  static Block centred(ComputeEngine engine, Block block, Dummies groups) {
    double[] values = engine.download(block);
    groups.removeFrom(values);
    return engine.upload(block.rows(), block.periods(), block.columns(), values);
  }

  /** Returns the cells of all the rotated strata, in their own periods and without any effects. */
  static Stratum ofAll(OpenEngine device, List<Stratum> rotated, FixedEffects effects) {
    ComputeEngine engine = device.engine();
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < rotated.get(0).columns().blocks().size(); b++) {
      Block between = rotated.get(0).columns().blocks().get(b);
      double[] values = engine.download(between);
      if (rotated.size() > 1) {
        values =
            TimeRotation.undo(
                values,
                engine.download(rotated.get(1).columns().blocks().get(b)),
                between.columns());
      }
      effects.dummies().removeFrom(values);
      blocks.add(
          engine.upload(between.rows(), effects.cells().perRow(), between.columns(), values));
    }
    device.onClose(() -> blocks.forEach(Block::close));
    return Stratum.of(engine, false, blocks, effects.rank().value(), null);
  }
}
