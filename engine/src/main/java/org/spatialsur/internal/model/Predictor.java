package org.spatialsur.internal.model;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.moments.DataColumn;

/**
 * A column that gets a coefficient.
 *
 * @param name the term of the coefficient's name
 * @param regressor null for a column that the formula does not name, such as the intercept
 * @param optional whether it may be left out if it repeats other columns
 */
public record Predictor(
    String name, @Nullable Regressor regressor, DataColumn term, boolean optional) {}
