/** The random streams that making data and running experiments share. */
@NullMarked
package org.spatialsur.internal.simulation;

import org.jspecify.annotations.NullMarked;
