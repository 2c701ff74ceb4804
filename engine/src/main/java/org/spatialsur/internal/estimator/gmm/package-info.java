/**
 * The quadratic moments of autoregressive errors: their values, their covariance and their minimum.
 */
@NullMarked
package org.spatialsur.internal.estimator.gmm;

import org.jspecify.annotations.NullMarked;
