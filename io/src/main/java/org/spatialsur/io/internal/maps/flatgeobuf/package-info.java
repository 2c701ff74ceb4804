/** Reads FlatGeobuf, through the classes that its schema generates. */
@NullMarked
package org.spatialsur.io.internal.maps.flatgeobuf;

import org.jspecify.annotations.NullMarked;
