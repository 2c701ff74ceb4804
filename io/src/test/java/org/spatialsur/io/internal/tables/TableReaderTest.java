package org.spatialsur.io.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.Tables;

class TableReaderTest {
  @ParameterizedTest
  @CsvSource({
    "towns.xlsx, WorkbookFormat",
    "towns-110.dta, DtaFormat",
    "towns-stata15.dta, DtaFormat",
    "towns.dbf, DbaseFormat",
    "towns.csv, CsvFormat",
    "towns-spaces.txt, CsvFormat"
  })
  void theContentChoosesTheFormat(String sample, String format) throws IOException {
    try (InputStream in = Tables.class.getResourceAsStream("tables/" + sample)) {
      assertThat(TableReader.formatOf(ByteSource.of(in, sample)).getClass().getSimpleName())
          .isEqualTo(format);
    }
  }

  @Test
  void anOldWorkbookIsNamedAsSuchEvenIfASheetIsChosen() {
    byte[] head = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
    TableFormat sheet = TableFormat.detected().withSheet("1");
    assertThatThrownBy(() -> Tables.read(new ByteArrayInputStream(head), "t", sheet))
        .hasMessageContaining("old xls workbook");
    assertThatThrownBy(() -> Tables.read(new ByteArrayInputStream(new byte[] {'x'}), "t", sheet))
        .hasMessage("t is not a workbook, so withSheet() does not apply.");
  }
}
