/** Direct, indirect and total impacts, with their uncertainty. */
@NullMarked
package org.spatialsur.internal.impacts;

import org.jspecify.annotations.NullMarked;
