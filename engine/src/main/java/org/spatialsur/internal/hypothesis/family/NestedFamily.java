package org.spatialsur.internal.hypothesis.family;

import java.util.Arrays;
import java.util.stream.Stream;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.BreuschPagan;
import org.spatialsur.internal.hypothesis.CommonFactor;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.LikelihoodRatio;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorNotes;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Likelihood ratios between every nested pair of the eight models, the common-factor test, and the
 * tests that Σ is diagonal (Mur and López, 2010, section 5). Without a likelihood, or under a
 * robust covariance, they are Wald tests.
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
    TestCovariance.forComparison(work.settings(), "The nested family", remarks);
    boolean table = findings.wantsModelTable() && LikelihoodRatio.allHaveLikelihoods(work);
    if (findings.wantsModelTable()) {
      Arrays.stream(Model.values())
          .forEach(model -> work.likelihoods().announce(spec(work, model)));
    }
    if (table) {
      work.likelihoods().announce(CommonFactor.encompassing(spec(work, Model.SEM)));
    }
    ComparedModels.readRestrictions(work, spec(work, Model.SLX), remarks);
    if (table) {
      work.maxima().settle(fittable(work).map(model -> spec(work, model)).toList());
    }
    // A ratio may find a higher maximum for its larger model, which changes the earlier ratios.
    int revision;
    do {
      revision = work.maxima().revision();
      findings.clearTests();
      LikelihoodRatio lr = new LikelihoodRatio(work, remarks);
      addRatios(lr, work, remarks, findings);
      addDiagonality(lr, work, remarks, findings);
    } while (revision != work.maxima().revision());
    if (table) {
      fittable(work)
          .forEach(model -> findings.addModel(model, work.maxima().summary(spec(work, model))));
    }
    describe(work, remarks, table);
  }

  private static Stream<Model> fittable(Workspace work) {
    return Arrays.stream(Model.values())
        .filter(model -> work.likelihoods().isAllowed(spec(work, model)))
        .filter(model -> work.maxima().exists(spec(work, model)));
  }

  private static void describe(Workspace work, Remarks remarks, boolean table) {
    if (table && TestCovariance.isRobust(work.settings())) {
      remarks.note("The log-likelihoods, AIC and BIC are those of errors of equal variance.");
    }
    if (RegressorSet.hasOwnLags(work.problem().design())) {
      remarks.note("The formula's W() terms are in slx, sdm, sdem and gnm only.");
    }
    RegressorNotes.leftOutLags(
        work.likelihoods().likelihood(spec(work, Model.SLX)).layout(), remarks);
  }

  private static void addRatios(
      LikelihoodRatio lr, Workspace work, Remarks remarks, Findings findings) {
    for (Model small : Model.values()) {
      for (Model large : Model.values()) {
        if (isWithin(small, large)) {
          findings.add(
              lr.name(small, large), () -> lr.between(small, large, model -> spec(work, model)));
        }
      }
    }
    Specification errorModel = spec(work, Model.SEM);
    if (lr.applies()) {
      findings.add(CommonFactor.NAME, () -> CommonFactor.test(work, remarks, errorModel));
    }
    findings.add(
        CommonFactor.WALD_NAME, () -> CommonFactor.wald(work, remarks, errorModel, lr.wald()));
  }

  private static void addDiagonality(
      LikelihoodRatio lr, Workspace work, Remarks remarks, Findings findings) {
    if (work.problem().equations() == 1) {
      return;
    }
    Specification free = spec(work, work.settings().model());
    Specification.Modifier diagonal = Specification.Modifier.DIAGONAL;
    String hypothesis = BreuschPagan.HYPOTHESIS + ", in " + work.settings().model();
    if (!TestCovariance.isRobust(work.settings())) {
      LagrangeMultiplier lm = new LagrangeMultiplier(work, remarks);
      findings.add(
          "lm-diagonal", () -> lm.ofRestriction("lm-diagonal", hypothesis, free, diagonal));
    }
    if (lr.applies()) {
      findings.add(
          "lr-diagonal", () -> lr.between("lr-diagonal", hypothesis, free.with(diagonal), free));
    } else {
      findings.add("wald-diagonal", () -> lr.wald().ofDiagonal(hypothesis, free));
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
            model.hasError())
        .compared();
  }
}
