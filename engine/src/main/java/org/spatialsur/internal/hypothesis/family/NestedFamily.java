package org.spatialsur.internal.hypothesis.family;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.BreuschPagan;
import org.spatialsur.internal.hypothesis.CommonFactor;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.LikelihoodRatio;
import org.spatialsur.internal.hypothesis.RecentredWald;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorNotes;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Likelihood ratios between every nested pair of the eight models, the common-factor test, and the
 * tests that Σ is diagonal (Mur and López, 2010, section 5). Without a likelihood they are Wald
 * tests.
 */
public final class NestedFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.NESTED;
  }

  @Override
  public boolean fitsEveryModel() {
    return true;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    List<Specification> all =
        Arrays.stream(Model.values()).map(model -> spec(work, model)).toList();
    boolean table = findings.wantsModelTable() && new LikelihoodRatio(work, remarks).applies();
    if (findings.wantsModelTable()) {
      all.forEach(work.likelihoods()::announce);
    }
    if (table) {
      work.likelihoods().announce(CommonFactor.encompassing(spec(work, Model.SEM)));
      work.maxima().settle(all.stream().filter(work.maxima()::exists).toList());
    }
    // A ratio may find a higher maximum for its larger model, which changes the earlier ratios.
    int revision;
    do {
      revision = work.maxima().revision();
      findings.clearTests();
      addRatios(work, remarks, findings);
      addDiagonality(work, remarks, findings);
    } while (revision != work.maxima().revision());
    for (Model model : Model.values()) {
      if (table && work.maxima().exists(spec(work, model))) {
        findings.addModel(model, work.maxima().summary(spec(work, model)));
      }
    }
    if (RegressorSet.hasOwnLags(work.problem().design())) {
      remarks.note("The formula's W() terms are in slx, sdm, sdem and gnm only.");
    }
    RegressorNotes.leftOutLags(
        work.likelihoods().likelihood(spec(work, Model.SLX)).layout(), remarks);
  }

  private static void addRatios(Workspace work, Remarks remarks, Findings findings) {
    LikelihoodRatio lr = new LikelihoodRatio(work, remarks);
    for (Model small : Model.values()) {
      for (Model large : Model.values()) {
        if (isWithin(small, large)) {
          findings.add(
              lr.name(small, large), () -> lr.between(small, large, model -> spec(work, model)));
        }
      }
    }
    findings.add(CommonFactor.NAME, () -> CommonFactor.test(work, remarks, spec(work, Model.SEM)));
  }

  private static void addDiagonality(Workspace work, Remarks remarks, Findings findings) {
    if (work.problem().equations() > 1) {
      Specification free = spec(work, work.settings().model());
      Specification.Modifier diagonal = Specification.Modifier.DIAGONAL;
      String hypothesis = BreuschPagan.HYPOTHESIS + ", in " + work.settings().model();
      LagrangeMultiplier lm = new LagrangeMultiplier(work, remarks);
      LikelihoodRatio lr = new LikelihoodRatio(work, remarks);
      findings.add(
          "lm-diagonal", () -> lm.ofRestriction("lm-diagonal", hypothesis, free, diagonal));
      if (lr.applies()) {
        findings.add(
            "lr-diagonal", () -> lr.between("lr-diagonal", hypothesis, free.with(diagonal), free));
      } else {
        findings.add(
            "wald-diagonal",
            () -> RecentredWald.ofDiagonal(work.roots().of(free), hypothesis, remarks));
      }
    }
  }

  private static boolean isWithin(Model small, Model large) {
    return small != large
        && (large.hasLag() || !small.hasLag())
        && (large.hasError() || !small.hasError())
        && (large.hasDurbin() || !small.hasDurbin());
  }

  private static Specification spec(Workspace work, Model model) {
    return Specification.of(
        work.settings(),
        RegressorSet.nested(model, work.problem().design()),
        work.settings().effects(),
        model.hasLag(),
        model.hasError());
  }
}
