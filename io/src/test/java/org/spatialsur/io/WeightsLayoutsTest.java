package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spatialsur.io.WeightsSamples.links;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.Weights;

/** Matrices and edge lists as people and programs lay them out. A slash ends a line. */
class WeightsLayoutsTest {
  @TempDir Path folder;

  /** Three units in a row and an island, in the order of the ids. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,a,b,c,d/a,,2,,/b,1,,3,/c,,1,,/d,,,,                                    | a b c d     |
          ,2,,/1,,3,/,1,,/,,,                                                     | 1 2 3 4     |
          5,6,7,8/,2,,/1,,3,/,1,,/,,,                                             | 5 6 7 8     |
          a,,2,,/b,1,,3,/c,,1,,/d,,,,                                             | a b c d     |
          id,name,6,5,7,8/5,a,2,0,0,0/6,b,0,1,3,0/7,c,1,0,0,0/8,d,0,0,0,0         | 5 6 7 8     |
          id,name,a,b,c,d/5,a,0,2,0,0/6,b,1,0,3,0/7,c,0,1,0,0/8,d,0,0,0,0         | a b c d     |
          id,m1,m2,m3,m4/9,0,2,0,0/6,1,0,3,0/7,0,1,0,0/8,0,0,0,0                  | 9 6 7 8     |
          ,id,_1,_2,_3,_4/0,9,0,2,0,0/1,6,1,0,3,0/2,7,0,1,0,0/3,8,0,0,0,0         | 9 6 7 8     |
          id,X06,X05,X07,X08/5,2,0,0,0/6,0,1,3,0/7,1,0,0,0/8,0,0,0,0              | 5 6 7 8     |
          X05,X06,X07,X08/0,2,0,0/1,0,3,0/0,1,0,0/0,0,0,0                         | 05 06 07 08 |
          b,a,c,d,id/2,0,0,0,a/0,1,3,0,b/1,0,0,0,c/0,0,0,0,d                      | a b c d     |
          ,5,6,7,8/,a,b,c,d/5,0,2,0,0/6,1,0,3,0/7,0,1,0,0/8,0,0,0,0               | 5 6 7 8     |
          ,a,b,c,d/a,Inf,2,0,0/b,1,NA,3,0/c,0,1,-,0/d,0,0,0,                      | a b c d     | 4 entries on the diagonal
          inf,2,0,0/1,inf,3,0/0,1,inf,0/0,0,0,inf                                 | 1 2 3 4     | 4 entries on the diagonal
          '#NUM!,2,0,0/1,#NUM!,3,0/0,1,#NUM!,0/0,0,0,#NUM!'                       | 1 2 3 4     | 4 entries on the diagonal
          0,2,0,0/1,0,3,/0,1,0,0/0,0,0,0                                          | 1 2 3 4     | 1 cell without content
          ,a,b,c,d/a,0,2,NA,NA/b,1,0,3,NA/c,NA,1,0,NA/d,NA,NA,NA,0                | a b c d     | 8 cells with "NA"
          ,a,b,c,d,Sum/a,0,2,0,0,2/b,1,0,3,0,4/c,0,1,0,0,1/d,0,0,0,0,0            | a b c d     | column of totals
          ,a,b,c,d/a,0,2,0,0/b,1,0,3,0/c,0,1,0,0/d,0,0,0,0/Total,1,3,3,0          | a b c d     | "Total"
          from,to,value,weight/a,b,9,2/b,a,9,1/b,c,9,3/c,b,9,1/d,d,9,0            | a b c d     |
          Gewicht,to,from/2,b,a/1,a,b/3,c,b/1,b,c/,d,d                            | a b c d     | on the diagonal
          ,iso_o,iso_d,km,w/0,a,b,9,2/1,b,a,9,1/2,b,c,9,3/3,c,b,9,1/4,d,d,0,0     | a b c d     |
          level_0,level_1,0/a,b,2/b,a,1/b,c,3/c,b,1/d,d,0                         | a b c d     |
          county1,flow,county2/a,2,b/b,1,a/b,3,c/c,1,b/d,0,d                      | a b c d     |
          one other size/1 a b 2/2 b a 1/3 b c 3/4 c b 1/5 d d 0                  | a b c d     |
          from,to,value,km/a,b,2,9/b,a,1,9/b,c,3,9/c,b,1,9/d,d,0,0                | a b c d     | from column value, and not from km
          from,to,w/a,b,2/b,a,1/b,c,3/c,b,1/d,d,0/Source: a survey                | a b c d     | remarks below
          """)
  void eachLayoutGivesTheSameLinks(String lines, String ids, String warning) {
    Weights weights = WeightsFiles.read(write(lines));
    assertThat(String.join(" ", weights.ids())).isEqualTo(ids);
    assertThat(weights.neighbours(3)).isEmpty();
    assertThat(links(weights))
        .isEqualTo(
            links(
                Weights.ofDense(
                    "w",
                    weights.ids(),
                    new double[][] {{0, 2, 0, 0}, {1, 0, 3, 0}, {0, 1, 0, 0}, {0, 0, 0, 0}})));
    if (warning == null) {
      assertThat(weights.warnings()).isEmpty();
    } else {
      assertThat(weights.warnings()).singleElement().asString().contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,a,b,c,d/a,,2,,/b,1,,3,/c,,1,,                          | neither a square matrix
          id,m1,m2,m3,m4,m5/9,0,1,0,0,0/6,1,0,1,0,0/7,0,1,0,0,0/8,0,0,0,0,1 | neither a square matrix
          ,a,b,c,d/a,,2,,/b,1,,3,/c,,1,,/d,,1                     | line 5: the row has 2 weights
          ,a,b,c,d/a,0,2,0,Inf/b,1,0,3,0/c,0,1,0,0/d,0,0,0,0      | line 2: 'Inf' is not a number
          ,a,b,c,d/a,0,2,4,NA/b,1,0,3,5/c,6,1,0,7/d,1,2,3,0       | line 2: 'NA' is not a number
          id,name,5,6,7/5,a,0,1,0/9,b,1,0,1/7,c,0,1,0             | column '6' has no row
          from,to,weight/id,id,km/a,b,1/b,a,1/b,c,1               | line 2: 'km' is not a number
          from,to,weight/a,b,NA/b,a,1/b,c,1/c,b,1                 | line 2: 'NA' is not a number
          """)
  void aDamagedLayoutIsRefused(String lines, String words) {
    assertThatThrownBy(() -> WeightsFiles.read(write(lines)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aColumnIsChosenByName() {
    Path list = write("from,to,flow,km/1,2,2,9/2,1,1,9/2,3,3,9/3,2,1,9");
    assertThat(WeightsFiles.read(list).warnings())
        .singleElement()
        .asString()
        .contains("weight 1", "flow, km", "withWeightsColumn");
    Weights chosen = WeightsFiles.read(list, column("flow"));
    assertThat(links(chosen)).isEqualTo("1>2=2.0 2>1 2>3=3.0 3>2");
    assertThat(chosen.warnings()).isEmpty();
    assertThatThrownBy(() -> WeightsFiles.read(list, column("to")))
        .hasMessageContaining("flow, km");

    Path matrix = write("id,name,6,5/5,a,1,0/6,b,0,2");
    assertThat(links(WeightsFiles.read(matrix, column("name")))).isEqualTo("a>b b>a=2.0");
    assertThatThrownBy(() -> WeightsFiles.read(matrix, column("code")))
        .hasMessageContaining("id, name");
    Path gal = WeightsSamples.write(folder, "w.gal", "2/1 1/2/2 1/1");
    assertThatThrownBy(() -> WeightsFiles.read(gal, column("w")))
        .hasMessageContaining("does not apply");
  }

  @ParameterizedTest
  @CsvSource({"to,from", "col,row"})
  void endsThatAreNamedInReverseAreNoted(String to, String from) {
    Weights weights = WeightsFiles.read(write(to + "," + from + ",w/b,a,2/a,b,1/c,b,3/b,c,1"));
    assertThat(links(weights)).isEqualTo("a>b=2.0 b>a b>c=3.0 c>b");
    assertThat(weights.notes()).anyMatch(note -> note.contains(from + " to column " + to));
  }

  @ParameterizedTest
  @CsvSource({"kilometer", "m", "min", "length", "travel_cost"})
  void otherNamesOfDistancesDrawAWarning(String name) {
    Weights weights = WeightsFiles.read(write("from,to," + name + "/a,b,2/b,a,2/b,c,3/c,b,3"));
    assertThat(weights.warnings()).singleElement().asString().contains("may hold distances");
  }

  /** A Parquet file has this column where pandas has filtered the rows. */
  @ParameterizedTest
  @CsvSource({"from,to", "one,other"})
  void aStoredIndexIsNoWeight(String from, String to) {
    String json = "{'%s':[1,2,2,3],'%s':[2,1,3,2],'__index_level_0__':[2,3,5,8]}";
    Weights weights = WeightsFiles.read(write(json.formatted(from, to).replace('\'', '"')));
    assertThat(links(weights)).isEqualTo("1>2 2>1 2>3 3>2");
    assertThat(weights.warnings()).isEmpty();
  }

  @Test
  void aMatrixOfJsonObjectsSaysWhichSideItsRowsAre() {
    String json = "{'a':{'a':0,'b':1},'b':{'a':2,'b':0}}";
    Weights weights = WeightsFiles.read(write(json.replace('\'', '"')));
    assertThat(links(weights)).isEqualTo("a>b=2.0 b>a");
    assertThat(weights.notes()).anyMatch(note -> note.contains("outer names were read as columns"));
  }

  @Test
  void onlyTheIdsNameIsDecodedInAnSwmHeader() {
    byte[] bytes = WeightsSamples.swm("VERSION@10.1;UNIQUEID@KÓD;INPUTFC@?");
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0x81;
    Weights weights = WeightsFiles.read(WeightsSamples.write(folder, "w.swm", bytes));
    assertThat(weights.idColumn()).isEqualTo("KÓD");
    assertThat(weights.warnings()).isEmpty();
  }

  @Test
  void theGivenEncodingHolds() {
    Charset gbk = Charset.forName("GBK");
    Path file = WeightsSamples.write(folder, "w.csv", "id,北京,天津\n北京,0,1\n天津,1,0\n".getBytes(gbk));
    Weights weights = WeightsFiles.read(file, TableFormat.detected().withEncoding(gbk));
    assertThat(weights.ids()).containsExactly("北京", "天津");
    assertThat(weights.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.1",
    ".3",
    "7.",
    "123456789012.345",
    "0.12345678901234",
    "9007199254740993.5",
    "007"
  })
  void decimalsAreRoundedAsJavaRoundsThem(String number) {
    Weights weights = WeightsFiles.read(write("from,to,weight/a,b," + number + "/b,a,1"));
    assertThat(weights.weights(0)).containsExactly(Double.parseDouble(number));
  }

  @ParameterizedTest
  @CsvSource({"unsigned-integer symmetric", "real hermitian"})
  void matrixMarketHasMoreKinds(String kind) {
    Path file = write("%%MatrixMarket matrix coordinate " + kind + "/2 2 2/1 1 inf/2 1 3");
    assertThat(links(WeightsFiles.read(file))).isEqualTo("1>2=3.0 2>1=3.0");
  }

  private static TableFormat column(String name) {
    return TableFormat.detected().withWeightsColumn(name);
  }

  private Path write(String lines) {
    return WeightsSamples.write(folder, "w.csv", lines + "/");
  }
}
