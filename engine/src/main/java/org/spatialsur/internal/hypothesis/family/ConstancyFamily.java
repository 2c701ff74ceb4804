package org.spatialsur.internal.hypothesis.family;

import java.util.List;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.ModelWald;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * LM tests that the spatial parameters are the same in all equations (Mur and López, 2010, section
 * 5); under a robust covariance, Wald tests.
 */
public final class ConstancyFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.CONSTANCY;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    Refusals.refuseIf(
        work.problem().equations() < 2,
        "The constancy family compares equations, but the formula has one.",
        "Add an equation, or make each period one with " + Option.BY_PERIOD + ".");
    TestCovariance.forComparison(work.settings(), "The constancy family", remarks);
    ComparedModels.readRestrictions(work, ComparedModels.of(work, Model.SIM), remarks);
    boolean robust = TestCovariance.isRobust(work.settings());
    for (Model model : List.of(Model.SLM, Model.SEM, Model.SARAR)) {
      Specification free = ComparedModels.of(work, model);
      String name = (robust ? "wald" : "lm") + "-constancy-" + model;
      String hypothesis = subject(model) + " the same in all equations";
      findings.add(
          name,
          () ->
              robust
                  ? new ModelWald(work, remarks).ofConstancy(name, hypothesis, free)
                  : new LagrangeMultiplier(work, remarks)
                      .ofRestriction(name, hypothesis, free, Specification.Modifier.EQUAL_SPATIAL));
    }
  }

  private static String subject(Model model) {
    if (model.hasLag() && model.hasError()) {
      return "the lag and the error parameter are each";
    }
    return model.hasLag() ? "the spatial lag is" : "the spatial error parameter is";
  }
}
