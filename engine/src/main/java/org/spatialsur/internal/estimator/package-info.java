/** What every estimator offers, and the workspace that it works in. */
@NullMarked
package org.spatialsur.internal.estimator;

import org.jspecify.annotations.NullMarked;
