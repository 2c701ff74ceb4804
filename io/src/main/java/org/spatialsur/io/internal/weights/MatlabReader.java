package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Reads a dense, sparse or logical matrix from a MAT-file of versions 5 to 7. */
final class MatlabReader {
  private MatlabReader() {}

  static Weights read(WeightsInput input, LinkValueReader reading) {
    String source = reading.builder().source();
    LinkList links = new LinkList();
    int units;
    try {
      MatlabElements file =
          MatlabElements.of(input.bytes(), source, input.source().unpackedLimit());
      String name = NamedArrays.choose(shapes(file), input.choices().sheet(), reading.builder());
      try (MatFile chosen = open(file, header -> header.getName().equals(name))) {
        units = readLinks(chosen.getMatrix(0), links, source);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError e) {
      // The library reports damage with unchecked exceptions of many kinds.
      throw NamedArrays.damaged(source);
    }
    return reading.unlabelled(units, links);
  }

  private static Map<String, List<Long>> shapes(MatlabElements file) throws IOException {
    Map<String, List<Long>> shapes = new LinkedHashMap<>();
    open(
            file,
            header -> {
              shapes.putIfAbsent(
                  header.getName(),
                  Arrays.stream(header.getDimensions()).asLongStream().boxed().toList());
              return false;
            })
        .close();
    return shapes;
  }

  private static MatFile open(MatlabElements file, Mat5Reader.EntryFilter wanted)
      throws IOException {
    return Mat5.newReader(Sources.wrap(file.content().duplicate()))
        .setEntryFilter(wanted)
        .setBufferAllocator(new HeapBuffers(file.largest()))
        .readMat();
  }

  private static int readLinks(Matrix matrix, LinkList links, String source) {
    if (matrix.isComplex()) {
      throw new InputException(
          source + " holds a complex matrix, which is not weights. Save real(W).");
    }
    int units = matrix.getNumRows();
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, value, imaginary) -> {
            if (row < 0 || row >= units) {
              throw NamedArrays.damaged(source);
            }
            links.add(row, column, value);
          });
      return NamedArrays.units(units, links.size(), source);
    }
    for (int column = 0; column < units; column++) {
      for (int row = 0; row < units; row++) {
        double value = matrix.getDouble(row, column);
        if (value != 0) {
          links.add(row, column, value);
        }
      }
    }
    return units;
  }

  /** Keeps the library within Java's heap, and within what the file holds. */
  private record HeapBuffers(long most) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > most) {
        throw new IllegalArgumentException("a part is larger than its array");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The collector frees it.
    }
  }
}
