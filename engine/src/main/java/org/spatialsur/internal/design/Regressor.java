package org.spatialsur.internal.design;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.spatialsur.internal.message.TextForms;

/**
 * A variable on the right side of an equation.
 *
 * @param lagged whether the regressor is the variable's spatial lag, {@code W(x)}
 */
public record Regressor(Variable variable, boolean lagged) {
  /** Returns the term of its coefficient's name. */
  public String name() {
    return lagged ? "W(" + variable.name() + ")" : variable.name();
  }

  /** Tells whether an option names it, its term, or a column that it reads. */
  public boolean answersTo(String written) {
    // Only in a call are spaces and quotes free: "a b" and "ab" are two columns.
    UnaryOperator<String> form =
        written.contains("(") ? HypothesisParser::compact : TextForms::canonical;
    return Stream.concat(
            Stream.of(name(), variable.whole().name(), variable.term()),
            variable.columns().stream())
        .map(form)
        .anyMatch(form.apply(written)::equals);
  }
}
