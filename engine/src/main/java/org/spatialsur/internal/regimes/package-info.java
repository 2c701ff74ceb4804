/** The results of regimes that were fitted apart, presented as one. */
@NullMarked
package org.spatialsur.internal.regimes;

import org.jspecify.annotations.NullMarked;
