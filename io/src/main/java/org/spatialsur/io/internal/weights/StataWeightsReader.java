package org.spatialsur.io.internal.weights;

import java.util.Optional;
import org.spatialsur.Weights;

/**
 * Reads what Stata's {@code spmat export} and {@code spmatrix export} write: the number of units,
 * then a line for each with its id and either a full row of weights or its neighbours' ids.
 */
final class StataWeightsReader {
  private StataWeightsReader() {}

  /** Reads from the header, where the cursor stands. */
  static Weights read(FieldCursor fields, LinkValueReader reading) {
    long promised = fields.next() ? IdNumbering.whole(fields) : -1;
    int units = fields.countLines();
    if (promised != units || !fields.nextLine()) {
      throw fields.error(
          "the header has %s units, but %s lines follow. The file may be cut short; export it again."
              .formatted(promised, units));
    }
    int width = fields.countFields();
    Optional<MatrixLayout> full =
        width == units || width == units + 1
            ? CellSurvey.of(fields)
                .map(cells -> MatrixLayout.withoutHeader(cells, width - units, units))
                .filter(layout -> width > units || layout.hasEmptyDiagonal())
            : Optional.empty();
    if (full.isPresent()) {
      reading.builder().note("Read as Stata's full matrix.");
      return DenseMatrixReader.read(full.get(), reading, null);
    }
    reading.builder().note("Read as Stata's list of neighbours.");
    IdNumbering index = readUnits(fields.copy(), units);
    return reading.labelled(index.ids(), readNeighbours(fields, index));
  }

  private static IdNumbering readUnits(FieldCursor fields, int units) {
    IdNumbering index = new IdNumbering(units);
    for (int unit = 0; unit < units; unit++) {
      if (fields.next() && index.add(fields) != unit) {
        throw fields.error("unit " + fields.shown() + " is listed twice. Keep one of its lines.");
      }
      fields.nextLine();
    }
    return index;
  }

  private static LinkList readNeighbours(FieldCursor fields, IdNumbering index) {
    LinkList links = new LinkList();
    for (int unit = 0; unit < index.size(); unit++) {
      fields.next();
      while (fields.next()) {
        int neighbour = index.find(fields);
        if (neighbour < 0) {
          throw fields.error(
              "neighbour %s is not a unit of the file. Correct the id, or add the unit."
                  .formatted(fields.shown()));
        }
        links.add(unit, neighbour, 1);
      }
      fields.nextLine();
    }
    return links;
  }

  /** Has no extension of its own. */
  static final class StataTextFormat implements WeightsFileFormat {
    @Override
    public boolean recognises(WeightsInput input) {
      return input.countedLayout() == CountedLayout.LINE_PER_UNIT;
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      return StataWeightsReader.read(input.text(), reading);
    }
  }
}
