package org.spatialsur.internal.design;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Remarks;

/** Finds the time lags of a system's outcomes, and refuses other functions of their past. */
final class OutcomeLags {
  private final List<Expression> outcomes;

  OutcomeLags(List<Expression> outcomes) {
    this.outcomes = outcomes;
  }

  /** Returns the lag that a term is, if it is nothing but calls of L around an outcome. */
  @Nullable OutcomeLag of(Term term) {
    int periods = 0;
    Expression node = term.parts().get(0);
    while (term.parts().size() == 1 && node.calls("L")) {
      periods += node.lag();
      node = node.first();
      int equation = outcomes.indexOf(node);
      if (equation >= 0) {
        return new OutcomeLag(equation, periods);
      }
    }
    return null;
  }

  /** Returns an outcome whose past a term is surely a function of. */
  private Optional<Expression> pastIn(Term term) {
    return outcomes.stream()
        .filter(outcome -> pastColumns(term, outcome).equals(outcome.columns()))
        .findFirst();
  }

  /** The bias correction, the impacts and the forecasts can follow only exact lags. */
  void check(OptionKey option, Term term) {
    Expression outcome = of(term) == null ? pastIn(term).orElse(null) : null;
    if (outcome != null) {
      throw new InputException(
          "%s: %s depends on the past of the outcome %s, but is not its time lag, so the bias correction and the impacts could not follow it.\n%s"
              .formatted(option, term.text(), outcome.text(), remedy(term, outcome)));
    }
  }

  /** Of the columns of an outcome such as I(y/pop), nothing says which the model explains. */
  void warnOfSharedColumns(Term term, Remarks remarks) {
    for (Expression outcome : outcomes) {
      Set<String> shared = pastColumns(term, outcome);
      if (of(term) == null && !shared.isEmpty()) {
        remarks.warn(
            "%s reads earlier values of %s, from which the outcome "
                .formatted(term.text(), String.join(", ", shared)),
            outcome.text(),
            " is computed, and is taken as exogenous. If it is not, put L(...) around the whole outcome.");
      }
    }
  }

  private static Set<String> pastColumns(Term term, Expression outcome) {
    Set<String> columns = new LinkedHashSet<>();
    term.parts().forEach(part -> addPastColumns(part, outcome, columns));
    columns.retainAll(outcome.columns());
    return columns;
  }

  private static void addPastColumns(Expression node, Expression outcome, Set<String> columns) {
    if (node.equals(outcome)) {
      return;
    }
    if (node.readsEarlier()) {
      columns.addAll(node.columns());
    } else {
      node.operands().forEach(operand -> addPastColumns(operand, outcome, columns));
    }
  }

  private static String remedy(Term term, Expression outcome) {
    String y = outcome.text();
    Expression part = term.parts().get(0);
    if (term.parts().size() == 1
        && outcome.calls("D")
        && Operand.of(part).core().equals(outcome.first())) {
      return "Put %1$s on the left: the coefficient of L(%1$s) is then larger by 1. Or use L(%2$s)."
          .formatted(outcome.first().text(), y);
    }
    if (term.parts().size() == 1
        && Operand.of(part).core().calls("D")
        && Operand.of(part).core().first().equals(outcome)) {
      return "For last period's change write L(%1$s) + L(%1$s, 2), and tie the coefficients with %2$s."
          .formatted(y, Option.RESTRICT);
    }
    return "Write L(%1$s), L(%1$s, 2) or W(L(%1$s)), each as a term of its own.".formatted(y);
  }
}
