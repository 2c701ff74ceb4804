/** Reads the layers of a GeoPackage through SQLite. */
@NullMarked
package org.spatialsur.io.internal.maps.geopackage;

import org.jspecify.annotations.NullMarked;
