package org.spatialsur.internal.hypothesis.family;

import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/** The tests for {@link SpatialDependence}, at the maximum of the model without any. */
public final class SpatialFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.SPATIAL;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    Specification plain = Specification.of(work.problem(), work.settings().effects(), false, false);
    SpatialDependence.at(work.maxima().best(plain), plain, work, remarks)
        .all()
        .forEach(findings::add);
  }
}
