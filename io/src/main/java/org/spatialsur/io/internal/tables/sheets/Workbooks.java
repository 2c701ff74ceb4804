package org.spatialsur.io.internal.tables.sheets;

import java.io.IOException;
import java.util.Objects;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.ZipArchive;
import org.spatialsur.io.internal.tables.sheets.Workbook.Calculation;

/** Opens a workbook by its kind. */
final class Workbooks {
  private static final int HEAD = 512;

  private Workbooks() {}

  static Table read(ByteSource source, TableSettings choices) throws IOException {
    WorkbookKind kind = WorkbookKind.of(source.head(HEAD), source);
    try {
      return switch (Objects.requireNonNull(kind)) {
        case XLSX, ODS -> packed(kind, source, choices);
        case FLAT_ODS -> SheetReader.read(source.name(), flatOds(source), choices);
        case XLS -> throw notRead(source, "an old xls workbook", "");
        case XLSB -> throw notRead(source, "a binary xlsb workbook", "");
        case XML_2003 -> throw notRead(source, "a workbook in Excel's XML of 2003", "");
        case HTML -> throw notRead(source, "an HTML page", "--infilter=calc_HTML_WebQuery ");
        case NUMBERS ->
            throw new InputException(
                source.name()
                    + " is a document of Apple Numbers, which is not read. In Numbers, choose File,"
                    + " Export To, Excel.");
        case WITH_PASSWORD -> throw withPassword(source);
      };
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // A number, a reference or an index that is not what the format prescribes.
      throw XmlCursor.damaged(source.name(), e);
    }
  }

  private static Table packed(WorkbookKind kind, ByteSource source, TableSettings choices) {
    try (ZipArchive zip = ZipArchive.of(source)) {
      zip.checkDeclaredSizes();
      Workbook book = kind == WorkbookKind.XLSX ? new XlsxWorkbook(zip) : ods(source, zip);
      return SheetReader.read(source.name(), book, choices);
    }
  }

  private static Workbook ods(ByteSource source, ZipArchive zip) {
    try (XmlCursor manifest = new XmlCursor(zip.name(), zip.open("META-INF/manifest.xml"))) {
      if (manifest.find("encryption-data")) {
        throw withPassword(source);
      }
    }
    Calculation calculation =
        zip.has("meta.xml")
            ? OdsWorkbook.calculationOf(new XmlCursor(zip.name(), zip.open("meta.xml")))
            : Calculation.UNSTATED;
    return new OdsWorkbook(
        source, () -> new XmlCursor(zip.name(), zip.open("content.xml")), calculation);
  }

  private static Workbook flatOds(ByteSource source) {
    return new OdsWorkbook(source, () -> flat(source), OdsWorkbook.calculationOf(flat(source)));
  }

  private static XmlCursor flat(ByteSource source) {
    try {
      return new XmlCursor(source.name(), source.open());
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  private static InputException withPassword(ByteSource source) {
    return new InputException(
        source.name() + " is a workbook with a password. Save it without one.");
  }

  /** The folder keeps the copy from overwriting a file that is already named xlsx. */
  private static InputException notRead(ByteSource source, String kind, String filter) {
    String file = source.file() == null ? "FILE" : ForeignFormats.shellWord(source.name());
    return new InputException(
        ("%s is %s, which is not read. Save it as xlsx, or convert it with LibreOffice:"
                + "\n  soffice --headless %s--convert-to xlsx --outdir converted %s")
            .formatted(source.name(), kind, filter, file));
  }
}
