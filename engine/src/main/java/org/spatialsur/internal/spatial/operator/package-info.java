/** A normalised W: its spectrum, and products and solves with it on an engine. */
@NullMarked
package org.spatialsur.internal.spatial.operator;

import org.jspecify.annotations.NullMarked;
