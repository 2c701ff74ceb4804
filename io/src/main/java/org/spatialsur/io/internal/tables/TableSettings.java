package org.spatialsur.io.internal.tables;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What is behind a {@link org.spatialsur.io.TableFormat}; null or 0 is detected, as is skip −1. */
public record TableSettings(
    @Nullable String sheet,
    @Nullable String layer,
    @Nullable Charset encoding,
    char delimiter,
    char decimal,
    int skip) {
  /** Nothing is chosen. */
  public static final TableSettings NONE = new TableSettings(null, null, null, '\0', '\0', -1);
}
