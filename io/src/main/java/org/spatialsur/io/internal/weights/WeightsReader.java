package org.spatialsur.io.internal.weights;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.ShapeMap;

/** Tells the format of a weights file from its extension or, failing that, its first lines. */
public final class WeightsReader {
  private static final int SAMPLED_LINES = 12;
  private static final int MOST_TITLE_LINES = 10;
  private static final int WIDEST_PLAIN_EDGE_LIST = 3;
  private static final byte[] DELIMITERS = {';', '\t', ',', '|'};

  private WeightsReader() {}

  /** Reads a file; without a choice of {@code values}, its numbers are the weights. */
  public static Weights read(Path file, @Nullable LinkValues values) {
    return FileBytes.withinHeap(file, () -> byExtension(file, values));
  }

  private static Weights byExtension(Path file, @Nullable LinkValues values) {
    String source = file.toString();
    LinkReading reading = new LinkReading(new WeightsBuilder(source), values);
    String extension = FileBytes.extension(file);
    if (ShapeMap.isMap(file)) {
      throw new InputException(
          source + " is a map, not a weights file. Pass it with --map, and --contiguity queen.");
    }
    if (extension.equals("swm")) {
      return SwmReader.read(FileBytes.binary(file), reading);
    }
    Fields fields =
        new Fields(
            source, FileBytes.utf8(FileBytes.binary(file), reading.builder()::warn), Fields.BLANKS);
    if (!skipComments(fields)) {
      throw new InputException(source + " is empty. Give a file with weights in it.");
    }
    return switch (extension) {
      case "gal" -> GalReader.read(fields, reading.builder());
      case "gwt", "kwt" -> LinkListReader.readGwt(fields, reading, extension.equals("kwt"));
      case "mtx" -> MatrixMarketReader.read(fields, reading);
      default -> byContent(fields, reading, extension.equals("dat"));
    };
  }

  private static boolean skipComments(Fields fields) {
    boolean more = fields.nextLine();
    while (more && fields.startsWith('#')) {
      more = fields.nextLine();
    }
    return more;
  }

  private static Weights byContent(Fields fields, LinkReading reading, boolean dat) {
    if (fields.startsWith('%')) {
      return MatrixMarketReader.read(fields, reading);
    }
    byte delimiter = delimiter(fields);
    if (delimiter == Fields.BLANKS || delimiter == '\t') {
      List<String> words = fields.copy().rest();
      boolean count = words.size() == 1 && IdNumbering.whole(words.get(0)) > 0;
      if (count || GeoDaHeader.isNew(words)) {
        return withCount(fields, reading, count ? IdNumbering.whole(words.get(0)) : -1);
      }
    }
    Fields cells = fields.copy(delimiter);
    skipTitle(cells, reading.builder());
    Optional<DenseReader.Layout> layout = DenseReader.Layout.of(cells);
    return layout.isPresent() && isMatrix(cells, layout.get(), dat)
        ? DenseReader.read(cells, layout.get(), reading)
        : LinkListReader.readEdges(cells, reading);
  }

  /** GAL, GWT and Stata's forms can all start with the number of units. */
  private static Weights withCount(Fields fields, LinkReading reading, long count) {
    int lines = fields.countLines();
    Fields ahead = fields.copy();
    boolean triples = lines > 0;
    boolean loneIds = true;
    for (int line = 0; ahead.nextLine(); line++) {
      int width = ahead.countFields();
      triples &= width == 3;
      loneIds &= width == 2 && ahead.next() && ahead.next() && ahead.plain() == 0;
      if (line >= SAMPLED_LINES && !triples && !loneIds) {
        break;
      }
    }
    if (lines == count && !loneIds) {
      return StataReader.read(fields, reading);
    }
    if (triples) {
      return LinkListReader.readGwt(fields, reading, false);
    }
    Fields second = fields.copy();
    return count < 0 || (second.nextLine() && second.countFields() == 2 && lines >= count)
        ? GalReader.read(fields, reading.builder())
        : StataReader.read(fields, reading);
  }

  /** A list of two to four links has the shape of a small matrix. */
  private static boolean isMatrix(Fields cells, DenseReader.Layout layout, boolean dat) {
    List<String> first = cells.copy().rest();
    boolean namesLinks = LinkColumns.isHeader(first);
    if ((first.size() > WIDEST_PLAIN_EDGE_LIST && !namesLinks) || hasZeroDiagonal(cells, layout)) {
      return true;
    }
    if (layout.header() || layout.rowLabels() || dat) {
      return layout.corner() && first.get(0).isEmpty() && !namesLinks;
    }
    throw cells.error(
        "this may be a small matrix with a diagonal, or a list of links. Set the diagonal to zero, or add the header 'from,to,weight'.");
  }

  private static boolean hasZeroDiagonal(Fields cells, DenseReader.Layout layout) {
    Fields rows = cells.copy();
    if (layout.header()) {
      rows.nextLine();
    }
    return DenseReader.hasZeroDiagonal(rows, layout.rowLabels() ? 1 : 0);
  }

  /** Skips lines of a single cell, such as a title or the id field's name that ArcGIS writes. */
  private static void skipTitle(Fields cells, WeightsBuilder builder) {
    Fields ahead = cells.copy();
    for (int line = 0; line < MOST_TITLE_LINES && ahead.countFields() == 1; line++) {
      String title = ahead.rest().get(0);
      if (!ahead.nextLine()) {
        return;
      }
      cells.nextLine();
      if (cells.delimiter() == Fields.BLANKS) {
        builder.nameIdColumn(title);
      }
      builder.note("Skipped the line '" + title + "' above the weights.");
    }
  }

  /** Returns the first delimiter that splits most of the first lines. */
  private static byte delimiter(Fields fields) {
    Fields ahead = fields.copy();
    int[] split = new int[DELIMITERS.length];
    int lines = 0;
    int blankSplit = 0;
    do {
      String line = ahead.preview();
      for (int i = 0; i < DELIMITERS.length; i++) {
        split[i] += line.indexOf(DELIMITERS[i]) >= 0 ? 1 : 0;
      }
      blankSplit += line.matches("[^,]+ [^,]+ \\d+,\\d+.*") ? 1 : 0;
    } while (++lines < SAMPLED_LINES && ahead.nextLine());
    for (int i = 0; i < DELIMITERS.length; i++) {
      boolean decimalCommas = DELIMITERS[i] == ',' && blankSplit == split[i];
      if (2 * split[i] > lines && !decimalCommas) {
        return DELIMITERS[i];
      }
    }
    return Fields.BLANKS;
  }
}
