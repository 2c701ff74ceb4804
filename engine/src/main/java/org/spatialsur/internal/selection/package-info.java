/** Chooses a model by a sequence of tests. */
@NullMarked
package org.spatialsur.internal.selection;

import org.jspecify.annotations.NullMarked;
