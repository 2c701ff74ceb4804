package org.spatialsur.internal.hypothesis.family;

import java.util.function.BiConsumer;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LikelihoodRatio;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The tests for {@link SpatialDependence}, at the maximum of the model without any; or under a
 * robust covariance, Wald tests in the models with it.
 */
public final class SpatialFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.SPATIAL;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    TestCovariance.forComparison(work.settings(), "The spatial family", remarks);
    Specification plain = ComparedModels.of(work, Model.SIM);
    ComparedModels.readRestrictions(work, plain, remarks);
    ComparedModels.requirePlain(work, "The spatial family");
    if (TestCovariance.isRobust(work.settings())) {
      addWaldTests(work, remarks, findings);
    } else {
      SpatialDependence.at(work.maxima().best(plain), plain, work, remarks)
          .all()
          .forEach(findings::add);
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
