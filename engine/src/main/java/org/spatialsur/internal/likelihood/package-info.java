/** The one Gaussian likelihood behind all models: its value, score, Hessian and information. */
@NullMarked
package org.spatialsur.internal.likelihood;

import org.jspecify.annotations.NullMarked;
