package org.spatialsur.io.internal.parquet;

import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;

/**
 * A leaf of the schema, which has a chunk of values in each row group.
 *
 * @param field the name of the table's column that it is, or lies within
 * @param index its place among the leaves
 * @param nested whether it lies within a list, a map or a structure
 * @param definition the definition level of a value that is present
 * @param repetition how many lists enclose it
 */
record ParquetLeaf(
    String field,
    SchemaElement element,
    int index,
    boolean nested,
    int definition,
    int repetition) {
  /** Returns its logical type, of which none may be set. */
  LogicalType logical() {
    return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
  }
}
