package org.spatialsur.internal.design;

import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.message.Remarks;

/** What a design can say of units that it does not hold. */
public interface OtherUnits {
  /** For a design that was not read from a table. */
  OtherUnits NONE =
      (design, data) -> {
        throw new InputException("New units need a fit to a table.");
      };

  /** Returns the design's sample with the units of a table, under weights that hold both. */
  WiderSample joined(Design design, NewUnitData data);

  /** Refuses new data that are plainly not of the design's units, and says what was assumed. */
  default void ruleOut(Table newData, Remarks remarks) {}
}
