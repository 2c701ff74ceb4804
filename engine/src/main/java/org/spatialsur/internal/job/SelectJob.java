package org.spatialsur.internal.job;

import java.util.Map;
import org.spatialsur.Selection;
import org.spatialsur.Strategy;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.selection.ModelSelection;
import org.spatialsur.internal.workspace.Workspace;

/** Chooses a model by a sequence of tests, and fits it. */
public final class SelectJob {
  private SelectJob() {}

  /** Follows a strategy, with tests that reject at the given level. */
  public static Selection run(Workspace work, Strategy strategy, double level) {
    Remarks remarks = work.remarks();
    Map<Option, ?> choices = Map.of(Option.STRATEGY, strategy, Option.LEVEL, level);
    return new ModelSelection(work, remarks, level)
        .run(
            strategy,
            chosen ->
                FitJob.run(
                    work,
                    chosen,
                    Specification.of(work.problem(), chosen, work.settings().effects()).compared(),
                    remarks,
                    choices));
  }
}
