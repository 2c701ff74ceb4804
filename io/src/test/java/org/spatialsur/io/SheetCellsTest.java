package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;
import static org.spatialsur.io.WorkbookSamples.saved;
import static org.spatialsur.io.WorkbookSamples.sheet;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

class SheetCellsTest {
  private static final String PENDING = "<calcPr fullCalcOnLoad='1'/>";
  private static final String ZERO = "<c><f>A1</f><v>0</v></c>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_-* #,##0.00\\ _D_M_-;\\-* #,##0.00\\ _D_M_-;_-* \"-\"??\\ _D_M_-;_-@_-",
        "#,##0 \"days\"",
        "0\\d\\a\\y",
        "#,##0.00 Dkr",
        "0.0;[Red]-0.0",
        "#,##0 [$USD-409]",
        "[$€-x-euro2] #,##0",
        "*d0",
        "General\" yd\"",
        "Standard",
        "0.00E+00",
        "[h]:mm:ss",
        "[mm]",
        "h:mm AM/PM",
        "mm:ss.0",
        "4",
        "20",
        "32",
        "44",
        "46"
      })
  void aFormatWithoutADateLeavesTheNumber(String format) {
    assertThat(styled("43831", format).table().numbers("x")).containsExactly(43831);
  }

  @Test
  void aStyleWithAFallbackCountsOnce() {
    String styles =
        "<styleSheet><cellXfs><AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback>"
            + "</AlternateContent><xf numFmtId='14'/></cellXfs></styleSheet>";
    Table table = styled("43831", "4").withPart("xl/styles.xml", styles).table();
    assertThat(table.text("x")).containsExactly("2020-01-01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "YYYY-MM-DD",
        "[$-409]mmm\\-yy;@",
        "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
        "yyyy\"年\"m\"月\"",
        "[Red]d/m h:mm AM/PM",
        "yyyy-mm-dd hh:mm:ss.000",
        "mmmm",
        "14",
        "22",
        "27",
        "31",
        "57",
        "71"
      })
  void aDateBecomesIsoText(String format) {
    assertThat(styled("43831", format).table().text("x")).containsExactly("2020-01-01");
  }

  @ParameterizedTest
  @CsvSource({
    "59, 0, 1900-02-28",
    "61, 0, 1900-03-01",
    "-363, 0, 1899-01-01",
    "43831.5, 0, 2020-01-01T12:00",
    "43830.99999999999, 0, 2020-01-01",
    "0, 1, 1904-01-01",
    "42369, true, 2020-01-01"
  })
  void daysCountFromTheWorkbooksOwnStart(String days, String from1904, String date) {
    Table table = styled(days, "14").with("<workbookPr date1904='" + from1904 + "'/>").table();
    assertThat(table.text("x")).containsExactly(date);
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-05, 2020-01-05",
    "2020-01-05T00:00:00.000Z, 2020-01-05",
    "2020-01-04T23:59:59.9999997, 2020-01-05",
    "2020-01-05T06:30:00, 2020-01-05T06:30",
    "06:00:00, 0.25",
    "PT36H, 1.5"
  })
  void anIsoCellReadsAsACountedOneDoes(String stored, String text) {
    assertThat(sheet("id|x", "1|<c t='d'><v>" + stored + "</v></c>").table().text("x"))
        .containsExactly(text);
  }

  @Test
  void textIsJoinedAndUnescaped() {
    String strings =
        "<sst><si><r><t>mean_x000D_\n</t></r><r><t> income</t></r><rPh><t>hint</t></rPh></si></sst>";
    Table table =
        sheet("<c t='s'><v>0</v></c>|a_x005F_x0041_|b  c", "1|<c t='b'><v>1</v></c>|3")
            .withPart("xl/sharedStrings.xml", strings)
            .table();
    assertThat(table.numbers("mean income")).containsExactly(1);
    assertThat(table.text("a_x0041_")).containsExactly("TRUE");
    assertThat(table.numbers("b c")).isEqualTo(table.numbers("b  c"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsxwriter.xlsx", "openpyxl.xlsx"})
  void aFormulaThatWasNeverCalculatedStopsOnlyItsOwnColumn(String name) throws IOException {
    Table table = read(saved(name));
    assertThat(table.numbers("x")).containsExactly(1, 2, 3);
    assertThat(remarks(table)).isEqualTo("[] []");
    assertRefused(() -> table.numbers("large"), "row 2, column large", "never calculated");
    assertRefused(() -> table.numbers("ratio"), "row 3, column ratio", "never calculated");
    assertRefused(() -> table.text("blank"), "column blank", "never calculated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"libreoffice.xlsx", "libreoffice.ods"})
  void calculatedZerosRaiseNoAlarm(String name) throws IOException {
    Table table = read(saved(name));
    assertThat(table.numbers("large")).containsExactly(0, 0, 1);
    assertThat(table.numbers("zero")).containsExactly(0, 0, 0);
    assertThat(table.numbers("blank")).isEqualTo(new double[] {Double.NaN, Double.NaN, 7});
    assertRefused(() -> table.numbers("ratio"), "row 3", "#DIV/0!");
    assertThat(remarks(table)).isEqualTo("[] []");
  }

  @Test
  void aZeroThatMayBeTrueIsReadWithAWarning() {
    WorkbookSamples mixed = sheet("id|x", "1|" + ZERO, "2|<c><f>A1</f><v>5</v></c>");
    assertThat(remarks(mixed.table())).isEqualTo("[] []");
    assertThat(mixed.with(PENDING).table().numbers("x")).containsExactly(0, 5);
    assertThat(remarks(mixed.table())).contains("row 2, column x", "may be a placeholder");

    WorkbookSamples zeros = sheet("id|x", "1|" + ZERO, "2|7");
    assertThat(remarks(zeros.table())).contains("may be a placeholder");
    assertThat(remarks(zeros.withPart("xl/calcChain.xml", "<calcChain/>").table()))
        .isEqualTo("[] []");
  }

  @Test
  void anArrayFormulaCoversItsWholeRange() {
    String array = "<c><f t='array' ref='B2:C3'>A1</f><v>0</v></c>";
    Table table = sheet("id|x|y", "1|" + array + "|0", "2|0|0").with(PENDING).table();
    assertRefused(() -> table.numbers("y"), "never calculated");
  }

  @Test
  void aFormulaOutsideTheDataDoesNotCount() {
    Table table = sheet("|" + ZERO, "id|x|y", "1|2|3", "2|4|6").with(PENDING).table();
    assertThat(table.numbers("x")).containsExactly(2, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandas.xlsx", "pandas.ods"})
  void aMergedIndexIsGivenToEachRow(String name) throws IOException {
    Table table = read(saved(name));
    assertThat(table.numbers("id")).containsExactly(101, 101, 102, 102);
    assertThat(table.text("day")).startsWith("1999-12-31", "2000-02-29", "1999-12-31");
    assertThat(table.numbers("mean income"))
        .isEqualTo(new double[] {1.5, -0.000125, Double.NaN, 1234567.891});
    assertThat(table.text("name")).startsWith("Añasco");
    assertThat(remarks(table)).contains("merged cells of column id were repeated");
  }

  @Test
  void aMergedAmountIsALabelButNoVariable() {
    Table table =
        sheet("id|pop|x|y", "1|500|1|", "2||2|3", "3||3|4").merging("B2:B3", "C2:D2").table();
    assertThat(table.text("pop")).containsExactly("500", "500", "");
    assertRefused(() -> table.numbers("pop"), "row 3, column pop", "may be their total");
    assertThat(table.numbers("y")).isEqualTo(new double[] {Double.NaN, 3, 4});
    assertThat(remarks(table)).contains("row 2: a cell is merged across columns");
  }

  @Test
  void mergedTitlesTellRepeatedNamesApart() {
    Table table =
        sheet("Counties", "id|GDP||People|", "|2019|2020|2019|2020", "1|2|3|4|5", "2|6|7|8|9")
            .merging("A1:E1", "A2:A3", "B2:C2", "D2:E2")
            .table();
    assertThat(table.columnNames())
        .containsExactly("id", "GDP 2019", "GDP 2020", "People 2019", "People 2020");
    assertThat(table.numbers("People 2019")).containsExactly(4, 8);
  }

  private static WorkbookSamples styled(String value, String format) {
    return sheet("id|x", "1|<c s='1'><v>" + value + "</v></c>").withFormat(format);
  }
}
