/**
 * Reads the sheets of xlsx and OpenDocument workbooks, and names the workbooks that are not read.
 */
@NullMarked
package org.spatialsur.io.internal.tables.sheets;

import org.jspecify.annotations.NullMarked;
