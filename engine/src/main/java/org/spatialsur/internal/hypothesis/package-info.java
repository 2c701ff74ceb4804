/** Hypothesis tests, a class for each kind. */
@NullMarked
package org.spatialsur.internal.hypothesis;

import org.jspecify.annotations.NullMarked;
