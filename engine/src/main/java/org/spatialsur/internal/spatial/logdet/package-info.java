/** The log-determinant {@code ln|I − cW|}, exact or from a stochastic series. */
@NullMarked
package org.spatialsur.internal.spatial.logdet;

import org.jspecify.annotations.NullMarked;
