package org.spatialsur.io.internal.weights;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spatialsur.InputException;

/**
 * An array in NumPy's format: a line that gives its type and shape, and then its elements.
 *
 * @param kind NumPy's letter for the type, such as f for floating point
 * @param size the bytes of an element
 * @param byColumn whether the first index runs fastest
 */
record NumpyArray(
    String source, char kind, int size, boolean byColumn, List<Long> shape, ByteBuffer data) {
  /** More than the longest header of the format's first version. */
  static final int HEADER_BYTES = 70_000;

  private static final int VERSION = 6;
  private static final int LENGTH = 8;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-zA-Z])(\\d{0,4})'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]{0,200})\\)");
  private static final Pattern SIDE = Pattern.compile("\\d{1,18}");

  /** Reads the header; the elements need not all follow. Records have the kind V. */
  static NumpyArray of(byte[] bytes, String source) {
    if (bytes.length < LENGTH + Integer.BYTES || !NumpyReader.NumpyFormat.isArray(bytes)) {
      throw NamedArrays.damaged(source);
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(LENGTH);
    int length = bytes[VERSION] == 1 ? buffer.getChar() : buffer.getInt();
    if (length < 0 || length > buffer.remaining()) {
      throw NamedArrays.damaged(source);
    }
    String header = new String(bytes, buffer.position(), length, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw NamedArrays.damaged(source);
    }
    boolean plain = type.find();
    ByteOrder order =
        plain && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new NumpyArray(
        source,
        plain ? type.group(2).charAt(0) : 'V',
        plain ? Integer.parseInt("0" + type.group(3)) : 0,
        header.contains("'fortran_order': True"),
        SIDE.matcher(shape.group(1)).results().map(side -> Long.valueOf(side.group())).toList(),
        buffer.position(buffer.position() + length).slice().order(order));
  }

  /** Returns the number of elements, after checking that they are real numbers and all there. */
  int count() {
    boolean whole = "iub".indexOf(kind) >= 0 && Arrays.asList(1, 2, 4, 8).contains(size);
    if (!whole && !(kind == 'f' && (size == Float.BYTES || size == Double.BYTES))) {
      throw new InputException(
          "%s holds NumPy's %s, which are not read. Save W with numpy.save(file, W.astype(float)) or, if it is sparse, scipy.sparse.save_npz(file, W)."
              .formatted(
                  source, kind == 'O' ? "pickled objects" : "elements of type " + kind + size));
    }
    double count = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    if (count * size > data.limit()) {
      throw NamedArrays.damaged(source);
    }
    return (int) count;
  }

  /** Returns one of the {@link #count} elements. */
  double get(int index) {
    int at = index * size;
    if (kind == 'f') {
      return size == Double.BYTES ? data.getDouble(at) : data.getFloat(at);
    }
    long signed =
        switch (size) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return (double) (kind == 'i' ? signed : signed & (-1L >>> (Long.SIZE - Byte.SIZE * size)));
  }

  /** Returns the letters of an array that holds one word. */
  String word() {
    return StandardCharsets.ISO_8859_1.decode(data.duplicate()).toString().replaceAll("[^a-z]", "");
  }
}
