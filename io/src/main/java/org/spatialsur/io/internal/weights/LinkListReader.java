package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Reads formats with one link on each line: GWT, KWT, DAT and edge lists. */
final class LinkListReader {
  private static final int MOST_EXPECTED = 4_000_000;
  private static final int MOST_FOOTER_LINES = 10;
  private static final int SHORTEST_LINE_BYTES = 4;

  private final CellCursor fields;
  private final LinkColumns columns;
  private final LinkValueReader reading;
  private final IdNumbering index;
  private final LinkList links = new LinkList();

  private LinkListReader(CellCursor fields, LinkColumns columns, LinkValueReader reading) {
    this.fields = fields;
    this.columns = columns;
    this.reading = reading;
    int expected =
        fields instanceof FieldCursor text
            ? text.remainingBytes() / SHORTEST_LINE_BYTES / 4
            : fields.countLines();
    index = new IdNumbering(Math.min(MOST_EXPECTED, expected));
  }

  /** Reads GWT or KWT from its header, where the cursor stands. */
  static Weights readGwt(FieldCursor fields, LinkValueReader reading, boolean kernel) {
    GeoDaHeader header = GeoDaHeader.read(fields);
    reading.builder().nameIdColumn(header.idColumn());
    if (!fields.nextLine()) {
      throw fields.error("no links follow the header. The file may be cut short; export it again.");
    }
    LinkListReader reader = new LinkListReader(fields, LinkColumns.TRIPLE, reading);
    reader.readLinks();
    reading.explainColumn("", reader.index.size(), reader.links, !kernel);
    return reader.finish(header.units(), !header.idColumn().isEmpty());
  }

  /** Reads DAT or an edge list from its first line, where the cursor stands. */
  static Weights readEdges(CellCursor fields, LinkValueReader reading, @Nullable String column) {
    LinkColumns columns = LinkColumns.detect(fields, reading, column);
    LinkListReader reader = new LinkListReader(fields, columns, reading);
    reader.readLinks();
    reading
        .builder()
        .note("Read as a list of links" + (columns.value() < 0 ? ", each with weight 1." : "."));
    if (columns.value() >= 0) {
      String name = columns.valueName();
      reading.explainColumn(
          name, reader.index.size(), reader.links, !name.isEmpty() && ColumnNames.isDistance(name));
    }
    return reader.finish(reader.index.size(), false);
  }

  private void readLinks() {
    do {
      if (!fields.isComment()) {
        readLink();
      }
    } while (fields.nextLine());
  }

  private void readLink() {
    int from = 0;
    int to = 0;
    double value = 1;
    int known = index.size();
    CellCursor noNumber = null;
    int found = 0;
    for (; fields.next(); found++) {
      if (found == columns.from()) {
        from = index.add(fields);
      } else if (found == columns.to()) {
        to = index.add(fields);
      } else if (found == columns.value()) {
        value = reading.numberOrNaN(fields);
        noNumber = Double.isNaN(value) ? fields.copy() : null;
      }
    }
    if (found == 1 && isFooter()) {
      index.forgetTextsFrom(known);
      return;
    }
    if (found == columns.value() && found == columns.needed() - 1 && from == to) {
      // An island's line may leave its weight empty.
      value = 0;
      found++;
    }
    // A word in the first line is a second line of the header, such as one of units.
    if (noNumber != null
        && (from != to || (links.size() == 0 && WeightParser.isWord(noNumber.text())))) {
      throw WeightParser.notANumber(noNumber);
    }
    if (found < columns.needed() || found > columns.width()) {
      throw fields.error(
          "expected %s fields for a link, but found %s. Correct the line; the file may be cut short."
              .formatted(columns.width(), found));
    }
    links.add(from, to, value);
  }

  /** At a line's only cell: passes over a few last lines that begin as "Source: ..." does. */
  private boolean isFooter() {
    String text = fields.text();
    if (links.size() == 0 || !text.contains(": ") || fields.countLines() > MOST_FOOTER_LINES) {
      return false;
    }
    for (CellCursor below = fields.copy(); below.nextLine(); ) {
      if (below.countFields() > 1) {
        return false;
      }
    }
    reading.builder().warn("Left out the remarks below the links: " + CellText.quote(text) + ".");
    while (fields.nextLine()) {
      fields.next();
    }
    return true;
  }

  private Weights finish(long units, boolean idsFromColumn) {
    int named = index.size();
    int[] places = placesByOrigin();
    int first = index.firstRecordNumber(units);
    requireUnits(units, named, first >= 0);
    if (first >= 0 && (named < units || !idsFromColumn || !isGrouped())) {
      links.renumber(index.recordPlaces(first));
      return reading.labelled(WeightsBuilder.numberedIds(first, (int) units), links);
    }
    links.renumber(places);
    return reading.labelled(index.idsAt(places), links);
  }

  private void requireUnits(long units, int named, boolean recordNumbers) {
    WeightsBuilder builder = reading.builder();
    if (named == units) {
      return;
    }
    String counts = "The header has %s units, but the links name %s. ".formatted(units, named);
    if (named > units) {
      throw new InputException(builder.source() + ": " + counts + "Correct the header or the ids.");
    }
    if (!recordNumbers || units - named > WeightsLimits.UNNAMED_UNITS) {
      throw new InputException(
          builder.source()
              + ": "
              + counts
              + "If the others have no neighbours, add a line 'ID ID 0' for each; or the file is cut short, and needs exporting again.");
    }
    builder.warn(counts + "The other record numbers were taken as units without neighbours.");
  }

  /** Orders the units as they first start a link, which is how writers go through a table. */
  private int[] placesByOrigin() {
    int[] places = new int[index.size()];
    Arrays.fill(places, -1);
    int next = 0;
    for (int k = 0; k < links.size(); k++) {
      if (places[links.from(k)] < 0) {
        places[links.from(k)] = next++;
      }
    }
    List<String> ids = index.ids();
    List<String> onlyNeighbours = new ArrayList<>();
    for (int unit = 0; unit < places.length; unit++) {
      if (places[unit] < 0) {
        places[unit] = next++;
        onlyNeighbours.add(ids.get(unit));
      }
    }
    reading.setOnlyNeighbours(onlyNeighbours);
    return places;
  }

  /** Tells whether each unit's links stand together. */
  private boolean isGrouped() {
    boolean[] seen = new boolean[index.size()];
    for (int k = 0; k < links.size(); k++) {
      if (seen[links.from(k)] && links.from(k - 1) != links.from(k)) {
        return false;
      }
      seen[links.from(k)] = true;
    }
    return true;
  }

  /** GWT, and KWT, whose numbers are known to be weights. */
  static final class GwtFormat implements WeightsFileFormat {
    @Override
    public List<String> extensions() {
      return List.of("gwt", "kwt");
    }

    @Override
    public boolean recognises(WeightsInput input) {
      return input.countedLayout() == CountedLayout.LINE_PER_LINK;
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      return readGwt(input.text(), reading, input.extension().equals("kwt"));
    }
  }
}
