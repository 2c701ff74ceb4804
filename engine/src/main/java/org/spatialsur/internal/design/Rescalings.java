package org.spatialsur.internal.design;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Tells of the terms whose impacts a reader could take for those of the variable inside. */
public final class Rescalings {
  private Rescalings() {}

  /** Warns of each polynomial, and notes each standardised variable. */
  public static void explainImpacts(Settings settings, Remarks remarks) {
    Formula formula = Formula.of(settings);
    List<Expression> cores =
        Stream.concat(
                formula.outcomes().stream(), formula.terms().flatMap(term -> term.parts().stream()))
            .map(part -> Operand.of(part).core())
            .toList();
    for (Expression core : cores) {
      if (core.calls("poly")) {
        remarks.warn(
            "The impacts of ",
            core.text(),
            " are those of each column of the polynomial, and none is the effect of the variable itself. For that, use predict with "
                + Option.NEW_DATA
                + ".");
      } else if (isStandardised(core)) {
        remarks.note(
            "In the impacts, a change in ", core.text(), " is measured in standard deviations.");
      }
    }
  }

  private static boolean isStandardised(Expression node) {
    return node.calls("scale")
        && Stream.of(node.second(), node.third())
            .allMatch(choice -> Constants.truth(choice).orElse(!choice.isGiven()));
  }
}
