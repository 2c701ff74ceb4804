/** Words errors, notes and warnings, in the terms of the front end that the user called. */
@NullMarked
package org.spatialsur.internal.message;

import org.jspecify.annotations.NullMarked;
