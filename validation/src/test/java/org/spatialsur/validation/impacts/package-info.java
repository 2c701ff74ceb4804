/** Impacts over time, and the sums over W's spectrum behind them, against dense algebra. */
@NullMarked
package org.spatialsur.validation.impacts;

import org.jspecify.annotations.NullMarked;
