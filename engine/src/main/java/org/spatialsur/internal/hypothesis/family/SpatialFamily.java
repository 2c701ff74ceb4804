package org.spatialsur.internal.hypothesis.family;

import java.util.function.BiConsumer;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LikelihoodRatio;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The tests for {@link SpatialDependence}; where they have no form, Wald tests in the larger
 * models.
 */
public final class SpatialFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.SPATIAL;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    TestCovariance.forComparison(work.settings(), "The spatial family", remarks);
    ComparedModels.readRestrictions(work, ComparedModels.of(work, Model.SIM), remarks);
    ComparedModels.requirePlain(work, "The spatial family");
    if (SpatialDependence.exist(work)) {
      SpatialDependence.of(work, remarks).all().forEach(findings::add);
    } else {
      addWaldTests(work, remarks, findings);
    }
  }

  /** Asks the LM tests' five questions, in their order. */
  private static void addWaldTests(Workspace work, Remarks remarks, Findings findings) {
    LikelihoodRatio tests = new LikelihoodRatio(work, remarks);
    BiConsumer<Model, Model> compare =
        (small, large) ->
            findings.add(
                tests.name(small, large),
                () -> tests.between(small, large, model -> ComparedModels.of(work, model)));
    compare.accept(Model.SIM, Model.SLM);
    compare.accept(Model.SIM, Model.SEM);
    compare.accept(Model.SEM, Model.SARAR);
    compare.accept(Model.SLM, Model.SARAR);
    compare.accept(Model.SIM, Model.SARAR);
  }
}
