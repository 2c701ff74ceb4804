/** What the readers, builders and reports share. */
@NullMarked
package org.spatialsur.io.internal;

import org.jspecify.annotations.NullMarked;
