/** The methods for a dense W, against plain dense algebra. */
@NullMarked
package org.spatialsur.validation.dense;

import org.jspecify.annotations.NullMarked;
