package org.spatialsur.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.io.ReportFormat;

class ReportWritersTest {
  private record Example() implements Document {
    @Override
    public String title() {
      return "Title";
    }

    @Override
    public void describe(Page page) {
      page.paragraph("Words");
    }

    @Override
    public void json(Json json) {
      json.count("fields", 1);
    }

    @Override
    public void csv(Csv csv) {
      csv.header("tidy", "rows");
    }

    @Override
    public void geoJson(Json json) {
      json.count("features", 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TEXT     | Words           | false
          MARKDOWN | # Title         | false
          LATEX    | section*{Title} | false
          HTML     | <p>Words</p>    | true
          CSV      | tidy,rows       | false
          JSON     | "fields": 1     | false
          GEOJSON  | "features": 2   | true
          """)
  void eachFormatWritesItsPartOfADocumentAndFlushes(
      ReportFormat format, String part, boolean maps) {
    StringWriter out = new StringWriter();
    new Example().write(format, new BufferedWriter(out));
    assertThat(out.toString()).contains(part);
    assertThat(ReportWriters.showsMaps(format)).isEqualTo(maps);
  }
}
