/** Expected outcomes, residuals and recovered unit effects. */
@NullMarked
package org.spatialsur.internal.predict;

import org.jspecify.annotations.NullMarked;
