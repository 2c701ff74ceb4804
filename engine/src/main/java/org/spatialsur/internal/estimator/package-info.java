/** What every estimator offers, and what its solution holds. */
@NullMarked
package org.spatialsur.internal.estimator;

import org.jspecify.annotations.NullMarked;
