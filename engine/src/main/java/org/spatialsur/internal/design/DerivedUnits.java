package org.spatialsur.internal.design;

import java.util.function.UnaryOperator;
import org.spatialsur.Table;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.message.Remarks;

/** The other units of a design that was derived from another, by a like change of its sample. */
record DerivedUnits(Design whole, UnaryOperator<WiderSample> change) implements OtherUnits {
  @Override
  public WiderSample joined(Design design, NewUnitData data) {
    return change.apply(whole.otherUnits().joined(whole, data));
  }

  @Override
  public void ruleOut(Table newData, Remarks remarks) {
    whole.otherUnits().ruleOut(newData, remarks);
  }
}
