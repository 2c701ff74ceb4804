package org.spatialsur.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.spatialsur.io.internal.weights.GalWriter;
import org.spatialsur.io.internal.weights.GwtWriter;
import org.spatialsur.io.internal.weights.MatrixMarketWriter;
import org.spatialsur.io.internal.weights.WeightsWriter;

/** The formats in which {@link WeightsFiles} writes. */
public enum WeightsFormat {
  /** GeoDa's lists of neighbours, for weights that are all one. */
  GAL(new GalWriter()),
  /** GeoDa's list of weighted links. */
  GWT(new GwtWriter()),
  /** Matrix Market's coordinate form, with the ids in comments. */
  MTX(new MatrixMarketWriter());

  @SuppressWarnings("ImmutableEnumChecker") // Writers have no state.
  private final WeightsWriter writer;

  WeightsFormat(WeightsWriter writer) {
    this.writer = writer;
  }

  /** Returns the format that a file's extension stands for, if any. */
  public static Optional<WeightsFormat> ofFile(Path file) {
    String name = file.toString().toUpperCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith("." + format)).findFirst();
  }

  WeightsWriter writer() {
    return writer;
  }
}
