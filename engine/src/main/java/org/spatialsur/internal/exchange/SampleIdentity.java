package org.spatialsur.internal.exchange;

import java.util.List;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.workspace.RunRecord;

/**
 * What is equal for results on the same observations. Their dropped units would not do: those may
 * be a W's own, and leave out the rows that a W lacks.
 *
 * @param table what messages call the table
 * @param rowKey a hash of the table's rows that were used
 */
public record SampleIdentity(List<String> table, int observations, long rowKey) {
  /** Identifies the observations of a run. */
  public static SampleIdentity of(RunInfo run) {
    return new SampleIdentity(
        run.options().getOrDefault(Option.DATA.key(), List.of()),
        run.observations(),
        run instanceof RunRecord own ? own.rowKey() : 0);
  }
}
