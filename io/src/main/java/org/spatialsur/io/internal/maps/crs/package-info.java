/** Tells from a map's reference system whether its coordinates are longitude and latitude. */
@NullMarked
package org.spatialsur.io.internal.maps.crs;

import org.jspecify.annotations.NullMarked;
