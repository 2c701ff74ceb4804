package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;

/** A weights file's content, loaded once for all the formats that look at it. */
final class WeightsInput {
  private static final int HEAD = 512;

  private final Path file;
  private final TableSettings choices;
  private final WeightsBuilder builder;
  private @Nullable ByteSource source;
  private byte @Nullable [] head;
  private byte @Nullable [] bytes;
  private @Nullable FieldCursor text;
  private @Nullable CountedLayout countedLayout;

  WeightsInput(Path file, TableSettings choices, WeightsBuilder builder) {
    this.file = file;
    this.choices = choices;
    this.builder = builder;
  }

  TableSettings choices() {
    return choices;
  }

  /** Returns the file, opened once, since a pipe cannot be read again. */
  ByteSource source() {
    if (source == null) {
      source = ByteSource.of(file);
    }
    return source;
  }

  /** Returns the first bytes of the content. */
  byte[] head() {
    try {
      if (head == null) {
        head = source().head(HEAD);
      }
      return head;
    } catch (IOException e) {
      throw ByteSource.unreadable(file.toString(), e);
    }
  }

  /** Returns the extension in lower case, looking through {@code .gz}. */
  String extension() {
    return FileBytes.extension(file);
  }

  /** Returns the content, unpacked if it is gzip. */
  byte[] bytes() {
    if (bytes == null) {
      bytes = source().file() == null ? source().bytes() : FileBytes.binary(file);
    }
    return bytes;
  }

  /** Returns a new cursor over words, at the first line that is not a comment. */
  FieldCursor text() {
    if (text == null) {
      Remarks remarks = new Remarks();
      byte[] utf8 = FileBytes.utf8(bytes(), file.toString(), choices.encoding(), remarks);
      builder.addRemarks(remarks.notes(), remarks.warnings());
      text = pastComments(new FieldCursor(file.toString(), utf8, FieldCursor.BLANKS));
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
      if (!fields.isComment()) {
        return fields;
      }
    }
    throw new InputException(file + " is empty. Give a file with weights in it.");
  }
}
