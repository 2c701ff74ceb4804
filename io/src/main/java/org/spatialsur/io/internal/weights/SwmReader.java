package org.spatialsur.io.internal.weights;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.TextEncoding;

/**
 * Reads ArcGIS's binary SWM. A line of text is followed by little-endian numbers: the count of
 * units and a flag for standardised rows; then each unit's id and count of neighbours and, unless
 * that is zero, their ids, their weights and the sum of the weights before standardising.
 */
final class SwmReader {
  private static final int LONGEST_HEADER_BYTES = 65_536;

  private final ByteBuffer buffer;
  private final WeightsBuilder builder;
  private boolean oneWeightPerUnit;
  private int integerBytes = Integer.BYTES;

  private SwmReader(byte[] bytes, WeightsBuilder builder) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.builder = builder;
  }

  static Weights read(byte[] bytes, @Nullable Charset encoding, LinkValueReader reading) {
    SwmReader reader = new SwmReader(bytes, reading.builder());
    int units = reader.readHeader(encoding);
    IdNumbering index = reader.readUnits(units);
    return reading.labelled(index.ids(), reader.readLinks(index));
  }

  private int readHeader(@Nullable Charset encoding) {
    int length = 0;
    while (length < Math.min(buffer.limit(), LONGEST_HEADER_BYTES) && buffer.get(length) != '\n') {
      length++;
    }
    String header = new String(buffer.array(), 0, length, StandardCharsets.ISO_8859_1);
    if (length == buffer.limit() || buffer.get(length) != '\n' || !header.contains(";")) {
      throw error("the file does not start with an SWM header");
    }
    // Only the id's name is decoded: paths and projections may be in any code page.
    Remarks remarks = new Remarks();
    byte[] idColumn = readKeys(header).getBytes(StandardCharsets.ISO_8859_1);
    builder.nameIdColumn(
        GeoDaHeader.known(TextEncoding.text(idColumn, builder.source(), encoding, remarks)));
    builder.addRemarks(remarks.notes(), remarks.warnings());
    buffer.position(length + 1);
    long units = integer();
    if (integer() == 1) {
      builder.note("ArcGIS stored the weights with standardised rows.");
    }
    if (units < 0 || units > buffer.remaining() / (2 * integerBytes)) {
      throw error("the header promises " + units + " units, more than the file can hold");
    }
    return (int) units;
  }

  /**
   * Returns the id's name. Before ArcGIS 10.1 the header was {@code id;projection}; since then it
   * is KEY@value pairs.
   */
  private String readKeys(String header) {
    if (!header.toUpperCase(Locale.ROOT).startsWith("VERSION@")) {
      return header.substring(0, header.indexOf(';')).strip();
    }
    Map<String, String> keys = new HashMap<>();
    for (String pair : header.split(";", -1)) {
      String[] parts = pair.split("@", 2);
      keys.put(parts[0].toUpperCase(Locale.ROOT), parts[parts.length - 1].strip());
    }
    integerBytes = Boolean.parseBoolean(keys.get("HASID64")) ? Long.BYTES : Integer.BYTES;
    oneWeightPerUnit = Boolean.parseBoolean(keys.get("FIXEDWEIGHTS"));
    return keys.getOrDefault("UNIQUEID", "");
  }

  /** Checks the whole layout, and leaves the buffer at the first unit. */
  private IdNumbering readUnits(int units) {
    int start = buffer.position();
    IdNumbering index = new IdNumbering(units);
    for (int unit = 0; unit < units; unit++) {
      long id = integer();
      long count = integer();
      if ((id < 0 ? index.add(Long.toString(id)) : index.add(id)) != unit) {
        throw error("unit " + id + " is listed twice");
      }
      if (count < 0 || count > buffer.remaining()) {
        throw error("unit " + id + " has " + count + " neighbours, which the file cannot hold");
      }
      long weights = oneWeightPerUnit ? 1 : count;
      long size = count == 0 ? 0 : integerBytes * count + Double.BYTES * (weights + 1);
      require(size);
      buffer.position(buffer.position() + (int) size);
    }
    if (buffer.hasRemaining()) {
      throw error("the file goes on after the " + units + " units of its header");
    }
    buffer.position(start);
    return index;
  }

  private LinkList readLinks(IdNumbering index) {
    LinkList links = new LinkList();
    for (int unit = 0; unit < index.size(); unit++) {
      long unitId = integer();
      int count = (int) integer();
      int weightsStart = buffer.position() + integerBytes * count;
      for (int k = 0; k < count; k++) {
        long id = integer();
        int neighbour = id < 0 ? index.find(Long.toString(id)) : index.find(id);
        if (neighbour < 0) {
          throw error("neighbour " + id + " of unit " + unitId + " is not a unit of the file");
        }
        int weightAt = weightsStart + (oneWeightPerUnit ? 0 : Double.BYTES * k);
        links.add(unit, neighbour, buffer.getDouble(weightAt));
      }
      if (count > 0) {
        buffer.position(weightsStart + Double.BYTES * ((oneWeightPerUnit ? 1 : count) + 1));
      }
    }
    return links;
  }

  private long integer() {
    require(integerBytes);
    return integerBytes == Long.BYTES ? buffer.getLong() : buffer.getInt();
  }

  private void require(long bytes) {
    if (bytes > buffer.remaining()) {
      throw error("the file ends before all that it promises");
    }
  }

  private InputException error(String cause) {
    return new InputException(
        "%s, byte %s: %s. It may be cut short or damaged; export it again."
            .formatted(builder.source(), buffer.position(), cause));
  }

  /** Known by its extension alone. */
  static final class SwmFormat implements WeightsFileFormat {
    @Override
    public List<String> extensions() {
      return List.of("swm");
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      return SwmReader.read(input.bytes(), input.choices().encoding(), reading);
    }
  }
}
