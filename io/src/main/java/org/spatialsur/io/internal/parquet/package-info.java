/**
 * Reads Parquet and GeoParquet. Apache's classes parse the metadata, and libraries unpack all pages
 * but Snappy's. The values are decoded here, a page at a time and within the limits of tables.
 */
@NullMarked
package org.spatialsur.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
