/** Expected outcomes, residuals, recovered effects and forecasts. */
@NullMarked
package org.spatialsur.internal.predict;

import org.jspecify.annotations.NullMarked;
