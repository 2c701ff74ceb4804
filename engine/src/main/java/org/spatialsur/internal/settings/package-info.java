/** What the user chose, apart from the data. */
@NullMarked
package org.spatialsur.internal.settings;

import org.jspecify.annotations.NullMarked;
