package org.spatialsur.io.internal.foreign;

import java.io.IOException;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableFileFormat;
import org.spatialsur.io.internal.tables.TableSettings;

/** Refuses a file in a format that is not read, with its name and the line that converts it. */
public final class ForeignFormats {
  private static final int HEAD = 512;

  /** What a file was given as, which decides what it should be converted to. */
  public enum Purpose {
    TABLE,
    WEIGHTS,
    MAP
  }

  private ForeignFormats() {}

  /** Throws if the content has the signature of a foreign format, and otherwise does nothing. */
  public static void refuse(ByteSource source, Purpose purpose) {
    try {
      ForeignFormat format = Signatures.formatOf(source.head(HEAD));
      if (format != null) {
        throw new InputException(Conversions.advice(format, source, purpose));
      }
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  /** Stands before delimited text in the register, so that no foreign file is taken for that. */
  public static final class ForeignTableFormat implements TableFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return Signatures.formatOf(head) != null;
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) {
      refuse(source, Purpose.TABLE);
      throw new InputException(source.name() + " changed while it was read. Try again.");
    }
  }
}
