/** Recognises the files of other programs that are not read, and says how to convert them. */
@NullMarked
package org.spatialsur.io.internal.foreign;

import org.jspecify.annotations.NullMarked;
