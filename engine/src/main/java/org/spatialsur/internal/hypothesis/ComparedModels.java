package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/** The models that a family of tests or a selection compares, all under the user's restrictions. */
public final class ComparedModels {
  private ComparedModels() {}

  /** Returns the one with the user's regressors and effects, and a model's spatial terms. */
  public static Specification of(Workspace work, Model model) {
    return Specification.of(
            work.problem(), work.settings().effects(), model.hasLag(), model.hasError())
        .compared();
  }

  /**
   * Checks the restrictions against the widest model, which adds both spatial terms to the given
   * one, and tells whether they name a spatial parameter.
   */
  public static boolean readRestrictions(Workspace work, Specification widest, Remarks remarks) {
    List<String> statements = work.settings().restrictions();
    if (statements.isEmpty()) {
      return false;
    }
    ParameterLayout layout = work.likelihoods().likelihood(widest).layout();
    Restrictions all =
        new Restrictions(Option.RESTRICT, statements, layout, layout.present(true, true));
    remarks.note(
        "Every model obeys the restrictions, and holds at zero any parameter that it lacks: "
            + all.text()
            + ".");
    return all.name(layout::isSpatial);
  }

  /** Refuses restrictions that rule out the model without spatial terms, where the job starts. */
  public static void requirePlain(Workspace work, String job) {
    Refusals.refuseIf(
        !work.likelihoods().isAllowed(of(work, Model.SIM)),
        job
            + " needs the model without a lag and without spatial errors, and "
            + Option.RESTRICT
            + " rules that out.",
        "Remove the statement that keeps a spatial parameter from zero, or compare the models that it allows with "
            + Option.FAMILY.with(TestFamily.NESTED)
            + ".");
  }

  /** Returns how many parameters the restrictions leave to one model beyond those of another. */
  public static int added(Workspace work, Specification small, Specification large) {
    return work.likelihoods().freeParameters(large) - work.likelihoods().freeParameters(small);
  }

  /** Runs a test whose null hypothesis is a specification, unless the restrictions rule it out. */
  static Optional<TestResult> ifAllowed(
      String name,
      Specification small,
      Workspace work,
      Remarks remarks,
      Supplier<Optional<TestResult>> test) {
    return work.likelihoods().isAllowed(small) ? test.get() : TestResults.ruledOut(name, remarks);
  }
}
