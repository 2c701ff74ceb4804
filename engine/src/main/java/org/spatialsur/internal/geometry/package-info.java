/** Distances between points, and the search for near ones. */
@NullMarked
package org.spatialsur.internal.geometry;

import org.jspecify.annotations.NullMarked;
