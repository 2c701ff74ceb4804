package org.spatialsur.io.internal.parquet;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextDecoder;
import org.spatialsur.io.internal.tables.TypedColumn;

/** Makes a table of a Parquet file's flat columns. Threads take the columns in turn. */
final class ParquetTable {
  private static final int BYTES_PER_THREAD = 1 << 18;

  private final ParquetFile file;
  private final String source;
  private final PandasMetadata pandas;
  private final int threads;
  private final List<String> names = new ArrayList<>();
  private final List<Slots> columns = new ArrayList<>();
  private final Set<String> leftOut = new LinkedHashSet<>();

  private ParquetTable(ParquetFile file) {
    this.file = file;
    source = file.bytes().name();
    pandas = new PandasMetadata(file);
    threads = (int) Math.min(ParallelWork.threads(), 1 + file.bytes().size() / BYTES_PER_THREAD);
  }

  /** Reads all but the column that a map took its shapes from, if any. */
  static Table read(ParquetFile file, TableSettings choices, @Nullable String shapes) {
    ParquetTable table = new ParquetTable(file);
    table.readColumns(file.leaves().stream().filter(leaf -> !leaf.field().equals(shapes)).toList());
    return TextDecoder.table(
        table.source,
        choices.encoding(),
        StandardCharsets.UTF_8,
        (decoder, remarks) -> table.build(decoder, choices, remarks));
  }

  private void readColumns(List<ParquetLeaf> leaves) {
    @Nullable Slots[] read = new Slots[leaves.size()];
    ParallelWork.forEach(threads, read.length, c -> read[c] = read(leaves.get(c)));
    for (int c = 0; c < read.length; c++) {
      ParquetLeaf leaf = leaves.get(c);
      Slots slots = read[c];
      if (slots == null) {
        leftOut.add(leaf.field());
      } else {
        add(leaf.field(), slots);
      }
    }
    pandas.ranges(file).forEach(this::add);
    if (columns.isEmpty()) {
      throw new InputException(
          source + " has no column of numbers, text or dates. Give a table that has some.");
    }
  }

  private void add(String name, Slots slots) {
    names.add(name);
    columns.add(slots);
  }

  private @Nullable Slots read(ParquetLeaf leaf) {
    boolean counts = leaf.element().getType() == Type.INT64 && !leaf.logical().isSetTIMESTAMP();
    Meaning periods = counts ? pandas.periods(leaf.field()) : null;
    Meaning meaning = periods != null ? periods : Meanings.of(leaf, pandas.zone(leaf.field()));
    if (leaf.nested() || meaning == null) {
      return null;
    }
    Slots slots = LeafReader.read(file, leaf, meaning).slots();
    file.bytes().countCells(slots.textLength());
    return meaning.finish(slots) ? slots : null;
  }

  private TableBuilder build(TextDecoder decoder, TableSettings choices, Remarks remarks) {
    List<@Nullable Object @Nullable []> texts = new ArrayList<>();
    columns.forEach(column -> texts.add(decoded(column.others(), decoder)));
    TypedColumn[] typed = new TypedColumn[columns.size()];
    ParallelWork.forEach(
        threads,
        typed.length,
        c -> typed[c] = new TypedColumn(names.get(c), columns.get(c).numbers(), texts.get(c)));
    if (!leftOut.isEmpty()) {
      remarks.note(
          "In %s, columns of shapes, lists, structures or bytes were left out: %s."
              .formatted(source, Names.list(List.copyOf(leftOut))));
    }
    for (String name : names) {
      String unit = pandas.countedUnit(name);
      if (unit != null) {
        remarks.note("In %s, column %s holds counts of pandas' %s.".formatted(source, name, unit));
      }
    }
    return TypedColumn.settle(new TableBuilder(source, "row", 1), List.of(typed), choices, remarks);
  }

  /** One decoder sees all text beyond ASCII, in order, and a dictionary's words once each. */
  private static @Nullable Object @Nullable [] decoded(
      @Nullable Object @Nullable [] cells, TextDecoder decoder) {
    if (cells == null) {
      return null;
    }
    @Nullable Object[] texts = cells.clone();
    IdentityHashMap<byte[], String> known = new IdentityHashMap<>();
    for (int row = 0; row < texts.length; row++) {
      if (texts[row] instanceof byte[] bytes) {
        texts[row] = known.computeIfAbsent(bytes, unused -> decoder.text(bytes, 0, bytes.length));
      }
    }
    return texts;
  }
}
