package org.spatialsur.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;
import org.spatialsur.io.internal.weights.WeightsDocument;
import org.spatialsur.io.internal.weights.WeightsReader;

/** Reads and writes spatial weights. */
public final class WeightsFiles {
  private WeightsFiles() {}

  /**
   * Reads GAL, GWT, KWT, ArcGIS SWM, Matrix Market, MATLAB, NumPy, DAT or Stata's text forms, or a
   * matrix or an edge list in any format of {@link Tables}. The numbers in the file are taken as
   * the weights.
   *
   * @throws InputException if the file is missing or damaged, or has a negative weight
   */
  public static Weights read(Path file) {
    return read(file, TableFormat.detected());
  }

  /** As {@link #read(Path)}, for a file whose encoding, sheet or column is given. */
  public static Weights read(Path file, TableFormat format) {
    return WeightsReader.read(file, format.choices(), null);
  }

  /** As {@link #read(Path)}, with a choice of what the file's numbers mean. */
  public static Weights read(Path file, LinkValues values) {
    return read(file, TableFormat.detected(), values);
  }

  /** As {@link #read(Path, TableFormat)}, with a choice of what the file's numbers mean. */
  public static Weights read(Path file, TableFormat format, LinkValues values) {
    return WeightsReader.read(file, format.choices(), values);
  }

  /**
   * Writes the weights as given, before any normalisation, and leaves the writer open.
   *
   * @throws InputException if the format cannot hold the weights or the ids
   * @throws UncheckedIOException if the writer fails
   */
  public static void write(Weights weights, WeightsFormat format, Writer out) {
    try {
      format.writer().write(weights, out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reports the {@linkplain Weights#summary summary} of a matrix, and how it was read or built. */
  public static Report report(Weights weights, Normalization normalization) {
    return new WeightsDocument(weights, weights.summary(normalization));
  }
}
