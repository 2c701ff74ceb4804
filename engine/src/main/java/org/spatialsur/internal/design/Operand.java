package org.spatialsur.internal.design;

/**
 * What is left of a term's part without the calls of {@code L} and {@code factor} around it.
 *
 * @param lag the periods of all those time lags
 * @param declaredFactor whether {@code factor} was among them
 */
record Operand(Expression core, int lag, boolean declaredFactor) {
  static Operand of(Expression part) {
    Expression core = part;
    int lag = 0;
    boolean factor = false;
    while (core.calls("L") || (core.calls("factor") && !factor)) {
      lag += core.lag();
      factor |= core.calls("factor");
      core = core.first();
    }
    return new Operand(core, lag, factor);
  }

  boolean isColumn() {
    return core.kind() == Expression.Kind.COLUMN;
  }
}
