package org.spatialsur.internal.design;

/**
 * What is left of a term's part without the calls of {@code L} around it.
 *
 * @param lag the periods of all those time lags
 */
record Operand(Expression core, int lag) {
  static Operand of(Expression part) {
    Expression core = part;
    int lag = 0;
    while (core.calls("L")) {
      lag += core.lag();
      core = core.first();
    }
    return new Operand(core, lag);
  }

  boolean isColumn() {
    return core.kind() == Expression.Kind.COLUMN;
  }
}
