package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Table;

class TableNumbersTest {
  @Test
  void numbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    List<String> cells =
        new ArrayList<>(List.of("-0", "4.9e-324", "1e+400", "0.0000000000000000000000"));
    for (int i = 0; i < 30_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 8);
      MathContext digits = new MathContext(1 + random.nextInt(21));
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      cells.add(tie.round(digits).toPlainString());
      cells.add(tie.round(new MathContext(18)).toPlainString());
      cells.add(Double.toString(value));
    }
    double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
    String rows = String.join(";a\n", cells) + ";a\n";
    for (String text :
        List.of("x;w\n" + rows, "Title\nx;w\n" + rows, "x;w\n" + rows.replace('.', ','))) {
      assertThat(read(text).numbers("x")).isEqualTo(expected);
    }
  }

  @Test
  void cellsKeepTheirSpelling() {
    List<String> cells = List.of("1.10", "1.1", "007", "12E4", "9007199254740993", "-3", "NA", "x");
    assertThat(read("id,y\n" + String.join(",1\n", cells) + ",1\n").text("id")).isEqualTo(cells);
  }

  @Test
  void knowsTheMarksOfMissingValues() {
    double[] values = read("x,y\n,1\nNA,1\nNaN,1\n.,1\n#N/A,1\nnull,1\n2,1\n").numbers("x");
    assertThat(Arrays.stream(values).filter(Double::isNaN).count()).isEqualTo(6);
    assertThat(values[6]).isEqualTo(2);
    assertThat(read("x,y\nInf,1\n").numbers("x")).containsExactly(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          x,y/1.234,1/5,1              # 1.234
          x;y/1.234;0.5/5;1            # 1.234
          x;y/1.234;0,5/5;1            # 1234
          x;y/1,234;0,5/5;1            # 1.234
          x;y/1,234;1/0,5;1            # 1.234
          x;y/1.234;1/1.234.567;1      # 1234
          x,y/"1,234",0.5/5,1          # 1234
          x,y/"1,234",1/"1,234.5",1    # 1234
          x,y/"12,34,567",1/5,1        # 1234567
          x,y/7%,1/12.5%,1             # 0.07
          """)
  void otherCellsSettleTheMark(String text, double first) {
    assertThat(read(text.replace('/', '\n')).numbers("x")[0]).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          x;y/1.234;1/5;1           # line 2, column x: in "1.234" the point may mark
          x;y/5;1/1,234;1           # line 3, column x: in "1,234" the comma may mark
          x,y/"1,234",1/5,1         # withDecimalMark(
          x,y/1.234,"0,5"/5,1       # withDecimalMark(
          x,y/0.5,1/"1,234",1       # line 3, column x: in "1,234"
          x;y/1.250;0.5/1,234;1     # line 3, column x: in "1,234"
          x;y/0,5;1/0,7;1/1.5;1     # line 4, column x: "1.5" is not a number
          x,y/0.5,1/5%,1            # "5%" is not a number
          x,y/$5,1/€5,1             # is not a number
          x,y/1,1/1 2,1             # "1 2" is not a number
          x,y/1,1/(2),1             # "(2)" is not a number
          x,y/1,1/0x10,1            # "0x10" is not a number
          x,y/1,1/2d,1              # "2d" is not a number
          """)
  void aDoubtfulCellIsAnErrorWhenItsColumnIsUsed(String text, String message) {
    Table table = read(text.replace('/', '\n'));
    assertThat(table.numbers("y")).hasSize(table.rows());
    assertRefused(() -> table.numbers("x"), message);
  }

  @Test
  void theUserMaySettleTheMark() {
    String text = "x;y\n1.234;1,234\n";
    Table commas = read(text, TableFormat.detected().withDecimalMark(','));
    Table points = read(text, TableFormat.detected().withDecimalMark('.'));
    assertThat(commas.numbers("x")).containsExactly(1234).isEqualTo(points.numbers("y"));
    assertThat(commas.numbers("y")).containsExactly(1.234).isEqualTo(points.numbers("x"));
  }
}
