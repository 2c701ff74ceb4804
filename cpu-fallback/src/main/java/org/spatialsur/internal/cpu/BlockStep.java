package org.spatialsur.internal.cpu;

import org.spatialsur.internal.compute.Recurrence;

/**
 * The operands of {@code y = a·W·x + b·x + c·previous + d·source} on vectors whose values lie side
 * by side. The previous vector may be y itself. Where c or d is zero, x stands in for its array.
 *
 * @param coefficients a, b, c and d
 * @param width the number of values in a row of each array
 */
record BlockStep(
    Recurrence.Step coefficients,
    int width,
    double[] x,
    double[] previous,
    double[] source,
    double[] y) {}
