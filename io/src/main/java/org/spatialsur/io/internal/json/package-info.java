/** Reads tables from JSON, and the JSON that other formats keep as metadata. */
@NullMarked
package org.spatialsur.io.internal.json;

import org.jspecify.annotations.NullMarked;
