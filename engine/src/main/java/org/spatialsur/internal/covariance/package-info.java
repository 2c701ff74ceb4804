/** Estimators of the parameters' covariance matrix. */
@NullMarked
package org.spatialsur.internal.covariance;

import org.jspecify.annotations.NullMarked;
