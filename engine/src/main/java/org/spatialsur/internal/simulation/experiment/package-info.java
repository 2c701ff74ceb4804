/** Measures what the estimators and tests make of many simulated data sets. */
@NullMarked
package org.spatialsur.internal.simulation.experiment;

import org.jspecify.annotations.NullMarked;
