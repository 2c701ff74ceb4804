package org.spatialsur.internal.hypothesis.family;

import java.util.List;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.ModelTerms;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The 19 LM tests for any of a lag, spatial errors and random effects, given any of the others
 * (Baltagi and Bresson, 2010; for one equation, Baltagi and Liu, 2008).
 */
public final class PanelFamily implements Family {
  private static final List<ModelTerms> FEWEST_FIRST =
      List.of(
          new ModelTerms(false, false, false),
          ModelTerms.LAG,
          ModelTerms.ERROR,
          new ModelTerms(false, false, true),
          ModelTerms.LAG_AND_ERROR,
          new ModelTerms(true, false, true),
          new ModelTerms(false, true, true),
          new ModelTerms(true, true, true));

  @Override
  public TestFamily choice() {
    return TestFamily.PANEL;
  }

  @Override
  public void check(Settings settings, DataSettings data) {
    Refusals.refuseIf(
        data.time() == null || settings.byPeriod(),
        "The panel family tests for unit effects, which need several periods in each equation.",
        "Pass " + Option.TIME + ", without " + Option.BY_PERIOD + ".");
    Refusals.refuseIf(
        settings.effects() != Effects.POOLED,
        "The panel family fits the pooled and the random-effects models itself.",
        "Remove " + Option.EFFECTS + ".");
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    Design design = work.problem().design();
    Refusals.refuseIf(
        design.isDynamic() || !design.observations().isBalanced() || !design.absorbed().isEmpty(),
        "The panel family tests for random effects, which have no form here with gaps, absorbed factors, an outcome's time lag or observation weights that change over time.",
        "Use "
            + Option.FAMILY.with(TestFamily.SPATIAL)
            + " with "
            + Option.EFFECTS.with(Effects.FIXED)
            + ".");
    Refusals.refuseIf(
        work.problem().periods() < 2,
        "The panel family needs at least two periods, but the data have one.",
        "Check the " + Option.TIME + " column.");
    TestCovariance.requireClassical(
        work.settings(),
        "The panel family",
        "use "
            + Option.FAMILY.with(TestFamily.SPATIAL)
            + " with "
            + Option.VCOV.with(CovarianceType.ROBUST)
            + ", which allows for unit effects in the errors");
    ComparedModels.readRestrictions(work, ComparedModels.of(work, Model.SIM), remarks);
    FEWEST_FIRST.forEach(given -> addTests(given, work, remarks, findings));
  }

  private static void addTests(
      ModelTerms given, Workspace work, Remarks remarks, Findings findings) {
    Effects effects = given.effects() ? Effects.RANDOM : Effects.POOLED;
    Specification fitted =
        Specification.of(work.problem(), effects, given.lag(), given.error()).compared();
    for (ModelTerms tested : FEWEST_FIRST) {
      if (!tested.isEmpty() && !tested.overlaps(given)) {
        findings.add(
            LagrangeMultiplier.name(tested, given),
            () -> new LagrangeMultiplier(work, remarks).guarded(fitted, tested));
      }
    }
  }
}
