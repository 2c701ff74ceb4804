/** What the fits and tests of one data set share, and the record of how they ran. */
@NullMarked
package org.spatialsur.internal.workspace;

import org.jspecify.annotations.NullMarked;
