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
    TABLE("a table"),
    WEIGHTS("weights"),
    MAP("a map");

    private final String noun;

    Purpose(String noun) {
      this.noun = noun;
    }

    String noun() {
      return noun;
    }
  }

  private ForeignFormats() {}

  /** Throws if the content has the signature of a foreign format, and otherwise does nothing. */
  public static void refuse(ByteSource source, Purpose purpose) {
    try {
      ForeignFormat format = Signatures.formatOf(source.head(HEAD), source.name());
      if (format != null) {
        throw new InputException(Conversions.advice(format, source, purpose));
      }
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  /** Returns a file's name as a word for a shell, or FILE if it cannot be quoted. */
  public static String shellWord(String name) {
    return Language.SHELL.canQuote(name) ? Language.SHELL.quote(name) : "FILE";
  }

  /** Stands first in the register: a NumPy archive is a zip file, and some formats are text. */
  public static final class ForeignTableFormat implements TableFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return Signatures.formatOf(head, source.name()) != null;
    }

    /** The format is the first thing to be told, whatever else was chosen. */
    @Override
    public boolean hasSheets() {
      return true;
    }

    @Override
    public boolean hasLayers() {
      return true;
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) {
      refuse(source, Purpose.TABLE);
      throw new InputException(source.name() + " changed while it was read. Try again.");
    }
  }
}
