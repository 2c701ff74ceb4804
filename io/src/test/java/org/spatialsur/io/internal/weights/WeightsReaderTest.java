package org.spatialsur.io.internal.weights;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.internal.tables.TableSettings;

class WeightsReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          w.txt    | 2/1 1/2/2 1/1                  | GalFormat
          w.txt    | 0 2 map id/1 2 1/2 1 1         | GwtFormat
          w.txt    | 2/1 0 1/2 1 0                  | StataTextFormat
          w.txt    | %%MatrixMarket matrix          | MatrixMarketFormat
          w.txt    | from,to/a,b                    | DelimitedWeightsFormat
          w.swm    | 2/1 1/2/2 1/1                  | SwmFormat
          w.KWT.gz | 2/1 1/2/2 1/1                  | GwtFormat
          """)
  void theExtensionChoosesTheFormatOrElseTheContent(String name, String lines, String format)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
    WeightsFileFormat chosen =
        WeightsReader.formatOf(new WeightsInput(file, TableSettings.NONE, new WeightsBuilder("w")));
    assertThat(chosen.getClass().getSimpleName()).isEqualTo(format);
  }

  @Test
  void theTextIsLoadedOnceAndEachCursorStartsBelowTheComments() throws IOException {
    Path file =
        Files.writeString(folder.resolve("w.txt"), "# title\né b\n", StandardCharsets.ISO_8859_1);
    WeightsBuilder builder = new WeightsBuilder("w");
    WeightsInput input = new WeightsInput(file, TableSettings.NONE, builder);
    assertThat(input.text().rest()).containsExactly("é", "b");
    Files.delete(file);
    assertThat(input.text().rest()).containsExactly("é", "b");
    assertThat(new LinkList().build(builder, List.of("a"), true).warnings())
        .singleElement()
        .asString()
        .contains("Windows-1252");
  }
}
