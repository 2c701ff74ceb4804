package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.ZipArchive;

/**
 * Reads NumPy's arrays, alone or in an archive, and the sparse matrices that SciPy makes of them.
 */
final class NumpyReader {
  private static final String SUFFIX = ".npy";

  private final LinkValueReader reading;
  private final String source;
  private final LinkList links = new LinkList();

  private NumpyReader(LinkValueReader reading) {
    this.reading = reading;
    source = reading.builder().source();
  }

  static Weights read(WeightsInput input, LinkValueReader reading) {
    NumpyReader reader = new NumpyReader(reading);
    String chosen = input.choices().sheet();
    if (NumpyFormat.isArray(input.head())) {
      reader.refuseChoice(chosen);
      NumpyArray array = NumpyArray.of(input.bytes(), reader.source);
      array.count();
      NamedArrays.choose(Map.of("the array", array.shape()), null, reading.builder());
      return reader.dense(array);
    }
    try (ZipArchive archive = ZipArchive.of(input.source())) {
      if (archive.has("format" + SUFFIX) && archive.has("shape" + SUFFIX)) {
        reader.refuseChoice(chosen);
        return reader.sparse(archive);
      }
      String name = NamedArrays.choose(reader.shapes(archive), chosen, reading.builder());
      return reader.dense(reader.array(archive, name));
    } catch (IOException e) {
      throw ByteSource.unreadable(reader.source, e);
    }
  }

  private void refuseChoice(@Nullable String chosen) {
    if (chosen != null) {
      throw new InputException(
          source + " holds one matrix, so " + IoOption.WEIGHTS_SHEET + " does not apply.");
    }
  }

  private Map<String, List<Long>> shapes(ZipArchive archive) throws IOException {
    Map<String, List<Long>> shapes = new LinkedHashMap<>();
    for (String path : archive.names()) {
      try (InputStream in = archive.open(path)) {
        NumpyArray array = NumpyArray.of(in.readNBytes(NumpyArray.HEADER_BYTES), source);
        if (array.kind() == 'O' && archive.names().size() == 1) {
          array.count();
        }
        shapes.put(path.substring(0, path.length() - SUFFIX.length()), array.shape());
      }
    }
    return shapes;
  }

  private NumpyArray array(ZipArchive archive, String name) throws IOException {
    try (InputStream in = archive.open(name + SUFFIX)) {
      return NumpyArray.of(in.readAllBytes(), source);
    }
  }

  private Weights dense(NumpyArray array) {
    int count = array.count();
    int units = array.shape().get(0).intValue();
    for (int k = 0; k < count; k++) {
      double value = array.get(k);
      if (value != 0) {
        add(k / units, k % units, array.byColumn(), value);
      }
    }
    return reading.unlabelled(units, links);
  }

  private Weights sparse(ZipArchive archive) throws IOException {
    String layout = array(archive, "format").word();
    if (!List.of("csr", "csc", "coo").contains(layout)) {
      throw new InputException(
          "%s is a SciPy matrix in a layout other than csr, csc and coo. Save it with scipy.sparse.save_npz(file, W.tocsr())."
              .formatted(source));
    }
    NumpyArray shape = array(archive, "shape");
    if (shape.count() != 2 || shape.get(0) != shape.get(1) || !(shape.get(0) >= 1)) {
      throw new InputException(
          source + " is a SciPy matrix that is not square. Give a square one.");
    }
    NumpyArray values = array(archive, "data");
    int units = NamedArrays.units((long) shape.get(0), values.count(), source);
    if (layout.equals("coo")) {
      readPairs(array(archive, "row"), array(archive, "col"), values, units);
    } else {
      readCompressed(
          array(archive, "indptr"), array(archive, "indices"), values, units, layout.equals("csc"));
    }
    return reading.unlabelled(units, links);
  }

  private void readPairs(NumpyArray rows, NumpyArray columns, NumpyArray values, int units) {
    int entries = values.count();
    require(rows.count() == entries && columns.count() == entries);
    for (int k = 0; k < entries; k++) {
      links.add(below(units, rows.get(k)), below(units, columns.get(k)), values.get(k));
    }
  }

  private void readCompressed(
      NumpyArray starts, NumpyArray others, NumpyArray values, int units, boolean byColumn) {
    int entries = values.count();
    require(starts.count() == units + 1 && others.count() == entries && starts.get(0) == 0);
    int k = 0;
    for (int unit = 0; unit < units; unit++) {
      int end = below(entries + 1, starts.get(unit + 1));
      require(end >= k);
      for (; k < end; k++) {
        add(unit, below(units, others.get(k)), byColumn, values.get(k));
      }
    }
  }

  private void add(int outer, int inner, boolean byColumn, double value) {
    links.add(byColumn ? inner : outer, byColumn ? outer : inner, value);
  }

  private int below(int limit, double index) {
    require(index >= 0 && index < limit);
    return (int) index;
  }

  private void require(boolean sound) {
    if (!sound) {
      throw NamedArrays.damaged(source);
    }
  }

  /** An array by its signature, or a zip archive of nothing else. */
  static final class NumpyFormat implements WeightsFileFormat {
    static boolean isArray(byte[] head) {
      return head.length > 1 && head[0] == (byte) 0x93 && MatlabFormat.hasText(head, 1, "NUMPY");
    }

    @Override
    public boolean recognises(WeightsInput input) {
      if (!ZipArchive.isZip(input.head())) {
        return isArray(input.head());
      }
      List<String> names = ZipArchive.namesIn(input.head(), input.source());
      return !names.isEmpty() && names.stream().allMatch(name -> name.endsWith(SUFFIX));
    }

    @Override
    public boolean hasSheets() {
      return true;
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      return NumpyReader.read(input, reading);
    }
  }
}
