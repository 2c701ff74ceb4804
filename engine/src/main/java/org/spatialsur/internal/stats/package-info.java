/** Small dense algebra, tail probabilities and quantiles. */
@NullMarked
package org.spatialsur.internal.stats;

import org.jspecify.annotations.NullMarked;
