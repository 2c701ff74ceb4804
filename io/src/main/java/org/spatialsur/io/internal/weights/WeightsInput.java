package org.spatialsur.io.internal.weights;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/** A weights file's content, loaded once for all the formats that look at it. */
final class WeightsInput {
  private final Path file;
  private final Consumer<String> warnings;
  private byte @Nullable [] bytes;
  private @Nullable FieldCursor text;
  private @Nullable CountedLayout countedLayout;

  WeightsInput(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /** Returns the extension in lower case, looking through {@code .gz}. */
  String extension() {
    return FileBytes.extension(file);
  }

  /** Returns the content, unpacked if it is gzip. */
  byte[] bytes() {
    if (bytes == null) {
      bytes = FileBytes.binary(file);
    }
    return bytes;
  }

  /** Returns a new cursor over words, at the first line that is not a comment. */
  FieldCursor text() {
    if (text == null) {
      text =
          pastComments(
              new FieldCursor(
                  file.toString(), FileBytes.utf8(bytes(), warnings), FieldCursor.BLANKS));
    }
    return text.copy();
  }

  /** Returns what follows the number of units, if the text starts with that. */
  CountedLayout countedLayout() {
    if (countedLayout == null) {
      countedLayout = CountedLayout.of(text());
    }
    return countedLayout;
  }

  private FieldCursor pastComments(FieldCursor fields) {
    while (fields.nextLine()) {
      if (!fields.startsWith('#')) {
        return fields;
      }
    }
    throw new InputException(file + " is empty. Give a file with weights in it.");
  }
}
