/** Traces and diagonals of {@code W(I − cW)⁻¹} and its products, exact or probed. */
@NullMarked
package org.spatialsur.internal.spatial.traces;

import org.jspecify.annotations.NullMarked;
