/** The one pass over the data: cross-products, and the removal of unit effects. */
@NullMarked
package org.spatialsur.internal.moments;

import org.jspecify.annotations.NullMarked;
