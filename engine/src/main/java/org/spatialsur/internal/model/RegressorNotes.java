package org.spatialsur.internal.model;

import org.spatialsur.Model;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/** Says where a model's regressors are not those that its name suggests. */
public final class RegressorNotes {
  private RegressorNotes() {}

  /** Notes a formula's own lags in a model that has none by name, and any lags left out. */
  public static void add(Problem problem, Model model, ParameterLayout layout, Remarks remarks) {
    if (!model.hasDurbin() && RegressorSet.hasOwnLags(problem.design())) {
      remarks.note(
          "The formula's W() terms are kept, so this "
              + model
              + " is a partial "
              + Model.with(model.hasLag(), model.hasError(), true)
              + ".");
    }
    leftOutLags(layout, remarks);
  }

  /** Notes the lagged regressors that only repeat other columns. */
  public static void leftOutLags(ParameterLayout layout, Remarks remarks) {
    for (EquationBasis basis : layout.bases()) {
      if (!basis.leftOut().isEmpty()) {
        remarks.note(
            "Left out for only repeating other columns, in ",
            basis.name(),
            ": " + Names.list(basis.leftOut()) + ".");
      }
    }
  }
}
