/** The scores of a likelihood fit by unit, and its covariance under errors of unequal variance. */
@NullMarked
package org.spatialsur.internal.sandwich;

import org.jspecify.annotations.NullMarked;
