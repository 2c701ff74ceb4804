/** Draws data from a model with known parameters. */
@NullMarked
package org.spatialsur.internal.simulation.generator;

import org.jspecify.annotations.NullMarked;
