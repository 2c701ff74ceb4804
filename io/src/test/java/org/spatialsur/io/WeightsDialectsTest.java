package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.spatialsur.io.WeightsSamples.PATH;
import static org.spatialsur.io.WeightsSamples.links;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Weights;

class WeightsDialectsTest {
  private static final String LETTERS = "a>b b>a b>c c>b";

  @TempDir Path folder;

  static Stream<Arguments> dialects() {
    String market = "%%MatrixMarket matrix ";
    return Stream.of(
        arguments("w.gal", "4/1 1/2/2 2/3 1/3 1/2/4 0//", 4, PATH),
        arguments("w.gal", "0 4 my own layer ID/4 0/1 1/2/2 2/3 1/3 1/2", 4, PATH),
        arguments("w.gal", "4/4 0/0/ 1\t1 /2.0/2  2/3e+00 1/3 1/2//", 4, PATH),
        arguments("w.gal", "2/0 1/1/1 1/0/", 2, "0>1 1>0"),
        arguments("w.gal", "2/01 1/1/1 1/01/", 2, "01>1 1>01"),
        arguments("w.gal", "2/\"a b\" 1/é/é 0/", 2, "a b>é"),
        arguments("w.gal", "2/360610001001000 1/7/7 0/", 2, "360610001001000>7"),
        arguments("w.txt", "3/a 1/b/b 2/a c/c 1/b/", 3, LETTERS),
        arguments("w", "0 3 layer id/a b 1/b a 1/b c 1/c b 1/", 3, LETTERS),
        arguments("w.GWT", "4/2 1 1/1 2 1/2 3 1/3 2 1/", 4, PATH),
        arguments("w.gwt", "0 3 layer id/7 7 0/8 9 0,5/9 8 2,25/", 3, "8>9=0.5 9>8=2.25"),
        arguments("w.kwt", "0 2 layer id/1 1 1/1 2 .5/2 2 1/2 1 5e-1/", 2, "1>2=0.5 2>1=0.5"),
        arguments("w.dat", "2.0000 1.0000 1.0000/1.0000 2.0000 1/3 2 1/2 3 1/", 3, PATH),
        arguments("w.dat", "1 2 1/2 3 1/3 1 1/", 3, "1>2 2>3 3>1"),
        arguments("w.mtx", market + "coordinate pattern symmetric/% note//4 4 2/2 1/3 2/", 4, PATH),
        arguments("w.txt", market + "coordinate integer general/2 2 1/1 2 3/", 2, "1>2=3.0"),
        arguments("w.mtx", market + "array real general/2 2/0/3/0/0/", 2, "2>1=3.0"),
        arguments("w.mtx", market + "array real symmetric/3 3/0/1/0/0/1/0/", 3, PATH),
        arguments("w.txt", "4/1 2/2 1 3/3 2/4/", 4, PATH),
        arguments("w.txt", "3/1 2 3/2 1 3/3 1 2/", 3, "1>2 1>3 2>1 2>3 3>1 3>2"),
        arguments("w.txt", "2/7 0 .5/9 2 0/", 2, "7>9=0.5 9>7=2.0"),
        arguments("w.txt", "3/0 1 0/1 0 1/0 1 0/", 3, PATH),
        arguments("w.txt", "ID/1 2 1/2 1 1/2 3 1/3 2 1/", 3, PATH),
        arguments("w.txt", "0 1 0 0/1 0 1 0/0 1 0 0/0 0 0 0/", 4, PATH),
        arguments("w.csv", "0,1,0/1,0,1/0,1,0/", 3, PATH),
        arguments("w.csv", "V1,V2,V3/0,1,0/1,0,1/0,1,0/", 3, PATH),
        arguments("w.csv", "a,b,c/0,1,0/1,0,1/0,1,0/", 3, LETTERS),
        arguments("w.csv", "a,0,1,0/b,1,0,1/c,0,1,0/", 3, LETTERS),
        arguments("w.csv", "My weights,,,/,,,/,a,b,c,/a,0,1,0,/b,1,0,1,/c,0,1,0,/", 3, LETTERS),
        arguments("w.csv", "id,c,a,b/a,0,0,1/b,1,1,0/c,0,0,1/", 3, LETTERS),
        arguments("w.csv", "\"\",\"V1\",\"V2\"/\"a\",0,1/\"b, c\",0,0/", 2, "a>b, c"),
        arguments("w.csv", "\"X7\",\"X9\"/\"7\",0,1/\"9\",0,0/", 2, "7>9"),
        arguments("w.csv", ",B,E\u0301/é,1,0/b,0,0/", 2, "é>b"),
        arguments("w.gal", "0\u00A02\u00A0a\u00A0id/1\u00A01/2/2 0/", 2, "1>2"),
        arguments("w.csv", "sep=;/;a;b/a;0;0,5/b;1,125;0/", 2, "a>b=0.5 b>a=1.125"),
        arguments("w.tsv", "\ta b\tc/a b\t0\t1/c\t0\t0/", 2, "a b>c"),
        arguments("w.csv", "a,b/b,a/b,c/c,b/", 3, LETTERS),
        arguments("w.csv", "county,next to/1,2/2,1/2,3/3,2/", 3, PATH),
        arguments("w.csv", "from,to,weight/a,b,2/b,a,3/", 2, "a>b=2.0 b>a=3.0"),
        arguments("w.csv", ",weight,neighbor,focal/0,2,a,b/1,3,b,a/", 2, "a>b=3.0 b>a=2.0"),
        arguments("w.csv", "OID,FIPS,NID,WEIGHT/1,7,9,2/2,9,7,3/", 2, "7>9=2.0 9>7=3.0"),
        arguments("w.edges", "# made by hand/1 2/2 1/2 3/3 2/", 3, PATH));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void eachDialectGivesItsLinks(String name, String lines, int units, String expected) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      Weights weights = read(name, lines.replace("/", lineEnd));
      assertThat(links(weights)).isEqualTo(expected);
      assertThat(weights.units()).isEqualTo(units);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CODE;Unknown",
        "VERSION@10.1;UNIQUEID@CODE;FIXEDWEIGHTS@False",
        "VERSION@10.1;UNIQUEID@CODE;FIXEDWEIGHTS@True",
        "VERSION@10.1;UNIQUEID@CODE;FIXEDWEIGHTS@True;HASID64@True"
      })
  void swmHeaders(String header) {
    Weights weights =
        WeightsFiles.read(WeightsSamples.write(folder, "w.swm", WeightsSamples.swm(header)));
    assertThat(links(weights)).isEqualTo("1>2=0.5 2>1=0.5 2>3=0.5 3>2=0.5");
    assertThat(weights.ids()).containsExactly("1", "2", "3", "4");
    assertThat(weights.idColumn()).isEqualTo("CODE");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
  void encodingsAndGzip(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "0 2 a b c NAME\nZürich 1\nBern\nBern 0\n";
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(Charset.forName(encoding)));
    }
    Weights weights =
        WeightsFiles.read(WeightsSamples.write(folder, "w.gal.gz", packed.toByteArray()));
    assertThat(links(weights)).isEqualTo("Zürich>Bern");
    assertThat(weights.idColumn()).isEqualTo("NAME");
    assertThat(weights.warnings()).hasSize(encoding.startsWith("UTF") ? 0 : 1);
  }

  @Test
  void theThirdColumnIsReadAsChosenAndTheReadingIsStated() {
    Path file = WeightsSamples.write(folder, "w.gwt", "0 2 layer id/1 2 4/2 1 8/");
    assertThat(WeightsFiles.read(file).warnings()).singleElement().asString().contains("distances");
    List<String> notes = new ArrayList<>();
    Map.of(
            LinkValues.AS_GIVEN,
            "1>2=4.0 2>1=8.0",
            LinkValues.BINARY,
            "1>2 2>1",
            LinkValues.INVERSE,
            "1>2=0.25 2>1=0.125")
        .forEach(
            (choice, expected) -> {
              Weights weights = WeightsFiles.read(file, choice);
              assertThat(links(weights)).isEqualTo(expected);
              assertThat(weights.notes()).hasSize(1);
              notes.addAll(weights.notes());
              assertThat(weights.warnings()).isEmpty();
            });
    assertThat(notes).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void aDistanceOfZeroIsALinkWithoutAnInverse() {
    Path file = WeightsSamples.write(folder, "w.gwt", "0 2 layer id/1 2 0/2 1 0/");
    assertThat(links(WeightsFiles.read(file, LinkValues.BINARY))).isEqualTo("1>2 2>1");
    assertThatThrownBy(() -> WeightsFiles.read(file, LinkValues.INVERSE))
        .hasMessageContaining("from 1 to 2 is zero");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "w.gal | 2/1 2/1 2/2 1/1/ | diagonal",
        "w.gal | 2/1 2/2 2/2 1/1/ | repeating",
        "w.csv | 1,1,0,0/1,0,0,0/0,0,0,0/0,0,0,0/ | diagonal",
        "w.csv | ,1,2/1,1,1/2,1,1/ | diagonal",
        "w.gwt | 3/1 2 1/2 1 1/ | without neighbours",
        "w.csv | from,to/1,2/2,1/2,3/ | no links of their own: 3"
      })
  void nothingIsLeftOutInSilence(String name, String lines, String words) {
    Weights weights = read(name, lines);
    assertThat(links(weights)).startsWith("1>2 2>1");
    assertThat(weights.warnings()).singleElement().asString().contains(name, words);
  }

  @Test
  void listsOfLinksKeepTheOrderOfTheTableThatTheyCameFrom() {
    assertThat(read("w.gwt", "0 3 a ID/3 2 1/1 2 1/2 1 1/").ids()).containsExactly("3", "1", "2");
    assertThat(read("w.dat", "3 2 1/1 2 1/2 1 1/2 3 1/").ids()).containsExactly("1", "2", "3");
    assertThat(read("w.dat", "30 20 1/10 20 1/20 10 1/").ids()).containsExactly("30", "10", "20");
  }

  private Weights read(String name, String lines) {
    return WeightsFiles.read(WeightsSamples.write(folder, name, lines));
  }
}
