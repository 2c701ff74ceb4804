package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.json.JsonValue;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableLimits;
import shaded.parquet.org.apache.thrift.TException;

/** What the footer of a Parquet file says: its columns, its row groups and its writer's notes. */
final class ParquetFile {
  /** The footer's length and the magic word end the file. */
  private static final int TAIL = 8;

  private static final int DEEPEST = 100;

  private final ParquetBytes bytes;
  private final FileMetaData footer;
  private final List<ParquetLeaf> leaves = new ArrayList<>();

  private ParquetFile(ParquetBytes bytes, FileMetaData footer) {
    this.bytes = bytes;
    this.footer = footer;
    Iterator<SchemaElement> schema = footer.getSchema().iterator();
    int fields = schema.next().getNum_children();
    TableLimits.checkColumns(bytes.name(), fields);
    for (int f = 0; f < fields; f++) {
      SchemaElement field = schema.next();
      addLeaves(field.getName(), field, schema, 0, 0, 0);
    }
    require(!schema.hasNext(), "the schema goes on after its last column");
    checkGroups();
  }

  static ParquetFile open(ByteSource source) throws IOException {
    ParquetBytes bytes = new ParquetBytes(source);
    try (ParquetInput in = new ParquetInput(bytes)) {
      in.seek(bytes.size() - TAIL);
      byte[] tail = in.next(TAIL, new byte[0]);
      String magic = new String(tail, Integer.BYTES, Integer.BYTES, StandardCharsets.US_ASCII);
      if (magic.equals("PARE")) {
        throw bytes.encrypted();
      }
      require(magic.equals("PAR1"), "the magic word is missing");
      in.seek(bytes.size() - TAIL - ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt());
      return new ParquetFile(bytes, in.next(new FileMetaData()));
    } catch (InputException e) {
      throw e;
    } catch (TException | RuntimeException e) {
      throw bytes.damaged("its Parquet footer", e);
    }
  }

  ParquetBytes bytes() {
    return bytes;
  }

  List<ParquetLeaf> leaves() {
    return leaves;
  }

  List<RowGroup> groups() {
    return footer.getRow_groups();
  }

  long rows() {
    return groups().stream().mapToLong(RowGroup::getNum_rows).reduce(0, Math::addExact);
  }

  /** Returns the writer's note of this name, such as {@code geo}. */
  JsonValue json(String key) {
    try {
      for (int i = 0; i < footer.getKey_value_metadataSize(); i++) {
        KeyValue pair = footer.getKey_value_metadata().get(i);
        if (pair.getKey().equals(key) && pair.isSetValue()) {
          return JsonValue.parse(pair.getValue());
        }
      }
      return JsonValue.ABSENT;
    } catch (IOException e) {
      throw bytes.damaged("its " + key + " metadata", e);
    }
  }

  private void addLeaves(
      String field,
      SchemaElement element,
      Iterator<SchemaElement> rest,
      int depth,
      int outerDefinition,
      int outerRepetition) {
    require(depth < DEEPEST && element.isSetRepetition_type(), "the schema is no tree");
    FieldRepetitionType kind = element.getRepetition_type();
    int definition = outerDefinition + (kind == FieldRepetitionType.REQUIRED ? 0 : 1);
    int repetition = outerRepetition + (kind == FieldRepetitionType.REPEATED ? 1 : 0);
    if (element.getNum_children() == 0 && element.isSetType()) {
      boolean nested = depth > 0 || repetition > 0;
      leaves.add(new ParquetLeaf(field, element, leaves.size(), nested, definition, repetition));
    }
    for (int child = 0; child < element.getNum_children(); child++) {
      addLeaves(field, rest.next(), rest, depth + 1, definition, repetition);
    }
  }

  private void checkGroups() {
    if (footer.isSetEncryption_algorithm()) {
      throw bytes.encrypted();
    }
    for (RowGroup group : groups()) {
      require(group.getNum_rows() >= 0, "a count of rows is negative");
      require(group.getColumnsSize() == leaves.size(), "a row group has other columns");
      for (ColumnChunk chunk : group.getColumns()) {
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
          throw new InputException(
              bytes.name() + " only describes other Parquet files. Join them into one file.");
        }
      }
    }
    // Some writers leave the total at 0.
    require(
        rows() == footer.getNum_rows() || footer.getNum_rows() == 0, "the counts of rows differ");
  }
}
