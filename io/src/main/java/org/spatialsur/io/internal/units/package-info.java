/** Takes the values that describe units from a table, and links the units of a group. */
@NullMarked
package org.spatialsur.io.internal.units;

import org.jspecify.annotations.NullMarked;
