/** Gaussian maximum likelihood. */
@NullMarked
package org.spatialsur.internal.estimator.ml;

import org.jspecify.annotations.NullMarked;
