/** Newton's method, its starting points, and the search for the global maximum. */
@NullMarked
package org.spatialsur.internal.optimize;

import org.jspecify.annotations.NullMarked;
