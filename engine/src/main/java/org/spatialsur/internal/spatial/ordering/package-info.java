/** Sparse matrices on the host, and the orders of units that make them quick to use. */
@NullMarked
package org.spatialsur.internal.spatial.ordering;

import org.jspecify.annotations.NullMarked;
