/** Instrumental variables: three-stage least squares. */
@NullMarked
package org.spatialsur.internal.estimator.iv;

import org.jspecify.annotations.NullMarked;
