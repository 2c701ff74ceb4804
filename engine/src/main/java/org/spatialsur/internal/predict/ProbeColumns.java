package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.ColouredProbes;
import org.spatialsur.internal.stats.Field;

/**
 * Columns over the rows of one equation, made a block at a time.
 *
 * @param entries the value in a row and a column
 */
record ProbeColumns(int rows, int count, Entries entries) {
  /** The number of probes in a round. */
  static final int COLOURS = 32;

  private static final int BLOCK_VALUES = 1 << 20;

  /** A matrix by its indices. */
  interface Entries {
    double at(int row, int column);
  }

  /** Returns how many columns of this length to take at once. */
  static int widthFor(long length) {
    return (int) Math.max(1, Math.min(COLOURS, BLOCK_VALUES / length));
  }

  static ProbeColumns identity(int rows) {
    return new ProbeColumns(rows, rows, (row, column) -> row == column ? 1 : 0);
  }

  /** Colours a factor's levels so that those of one colour lie far apart on the map. */
  static int[] colours(Grouping levels, SpatialOperator w) {
    return ColouredProbes.colours(levels.links(List.of(w.matrix(), w.transposed())), COLOURS);
  }

  /** Colours the rows of W in the same way. */
  static int[] colours(SpatialOperator w) {
    return colours(Grouping.of(w.size(), w.size(), row -> row), w);
  }

  /** Returns a probe for each colour, with random signs in the rows of that colour. */
  static ProbeColumns coloured(int[] colours, long seed, int round) {
    int[] bits = randomBits(colours.length, seed, -2 * round);
    return new ProbeColumns(
        colours.length, COLOURS, (row, column) -> colours[row] == column ? sign(bits[row], 0) : 0);
  }

  /** Returns probes with random signs in every row. */
  static ProbeColumns dense(int rows, long seed, int round) {
    int[] bits = randomBits(rows, seed, -2 * round - 1);
    double size = 1 / Math.sqrt(COLOURS);
    return new ProbeColumns(rows, COLOURS, (row, column) -> size * sign(bits[row], column));
  }

  /** Negative groups are free in this stream, where other probes use their number. */
  private static int[] randomBits(int rows, long seed, int group) {
    int[] bits = new int[rows];
    int[] words = new int[4];
    for (int row = 0; row < rows; row++) {
      if (row % 4 == 0) {
        Philox.generate(seed, Philox.SIGN_STREAM, row, group, words);
      }
      bits[row] = words[row % 4];
    }
    return bits;
  }

  private static int sign(int bits, int which) {
    return 1 - 2 * (bits >>> which & 1);
  }

  /** Hands over the columns, as fields of one part. */
  void inBlocks(int widest, Consumer<Field> sink) {
    for (int first = 0; first < count; first += widest) {
      int width = Math.min(widest, count - first);
      double[] values = new double[rows * width];
      for (int row = 0; row < rows; row++) {
        for (int j = 0; j < width; j++) {
          values[row * width + j] = entries.at(row, first + j);
        }
      }
      sink.accept(new Field(width, List.of(values)));
    }
  }

  /** Cuts a field of one part, which has one equation after another, into the equations' parts. */
  static Field split(Field stacked, int equations) {
    int length = stacked.part(0).length / equations;
    return Field.of(
        equations,
        stacked.width(),
        g -> Arrays.copyOfRange(stacked.part(0), g * length, (g + 1) * length));
  }

  /** Hands over the columns of {@code root ⊗ columns}, given a block of one part. */
  static void acrossEquations(DMatrixRMaj root, Field columns, Consumer<Field> sink) {
    for (int g = 0; g < root.numRows; g++) {
      sink.accept(Field.only(root.numRows, g, columns.width(), columns.part(0)).mixed(root));
    }
  }
}
