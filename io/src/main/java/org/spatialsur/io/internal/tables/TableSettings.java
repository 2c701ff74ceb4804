package org.spatialsur.io.internal.tables;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spatialsur.io.internal.IoOption;

/** What is behind a {@link org.spatialsur.io.TableFormat}; null or 0 is detected, as is skip −1. */
public record TableSettings(
    @Nullable String sheet,
    @Nullable String layer,
    @Nullable String column,
    @Nullable Charset encoding,
    char delimiter,
    char decimal,
    int skip) {
  /** Nothing is chosen. */
  public static final TableSettings NONE =
      new TableSettings(null, null, null, null, '\0', '\0', -1);

  /** As {@code skip}, asks for the cells of weights. */
  private static final int GRID = -2;

  /** Returns the same choices for a matrix or a list of links. */
  public TableSettings asGrid() {
    return new TableSettings(sheet, layer, column, encoding, delimiter, decimal, GRID);
  }

  /**
   * Tells whether the cells are weights, which find their own layout. A sheet then gives all its
   * rows as data, under empty names.
   */
  public boolean isGrid() {
    return skip == GRID;
  }

  /** Returns the option that chooses this file's sheet. */
  public IoOption sheetOption() {
    return isGrid() ? IoOption.WEIGHTS_SHEET : IoOption.SHEET;
  }
}
