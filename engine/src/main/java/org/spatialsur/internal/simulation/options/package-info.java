/** How an option of a simulation is declared, checked, kept and named in messages. */
@NullMarked
package org.spatialsur.internal.simulation.options;

import org.jspecify.annotations.NullMarked;
