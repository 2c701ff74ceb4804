package org.spatialsur.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;

class PeriodDoubtsTest {
  /** Sorts a column of the reversed names, and expects their given order. */
  private static List<String> inOrder(String periods) {
    List<String> names = List.of(periods.split("\\|", -1));
    List<String> cells = new ArrayList<>(names);
    Collections.reverse(cells);
    double[] numbers = cells.stream().mapToDouble(NumberParser::decimal).toArray();
    byte[] decimals = new byte[numbers.length];
    for (int row = 0; row < decimals.length; row++) {
      decimals[row] = (byte) cells.get(row).replaceFirst("^[^.]*\\.?", "").length();
    }
    Column column = new Column(numbers, decimals, cells.toArray(new String[0]), "");
    int[] rows = IntStream.range(0, names.size()).toArray();
    assertThat(Levels.ofPeriods(column, rows).names()).isEqualTo(names);
    assertThat(PeriodSequence.sorted(cells)).isEqualTo(names);
    return names;
  }

  private static Remarks checked(String periods, boolean lagged) {
    Remarks remarks = new Remarks();
    PeriodDoubts.check(inOrder(periods), "column t", lagged, remarks);
    return remarks;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "05.01.2020|03.02.2020|01.11.2020|02.03.2021",
        "5.1.20|3.2.20|1.11.20|2.3.21",
        "5. 1. 2020|3. 2. 2020|1. 11. 2020",
        "05.01.2020.|03.02.2020.|01.11.2020.",
        "05.01.2020 08:00|05.01.2020 17:30|03.02.2020 06:00",
        "01.31.2020|02.05.2020|03.01.2020",
        "05/01/2020|03/02/2020|13/11/2020",
        "05-01-99|23-02-99|01-01-00",
        "01/05/2020|02/03/2020|11/13/2020",
        "1/13/2020 12:30 AM|1/13/2020 11:00 AM|1/13/2020 1:00 PM",
        "2020-01-01T12:30:00|2020-01-01T12:30:00.25|2020-01-01T12:30:00.5",
        "2020-10-25T02:30+02:00|2020-10-25T02:00+01:00",
        "28feb2020 14:00:00|01mar2020 09:00:00",
        "28FEB20|01MAR20",
        "30 Sept 2020|1 Oct 2020",
        "2019.9|2019.10|2019.11|2020.1",
        "2019.1|2019.2|2019.9|2019.10",
        "2019.10|2019.11|2019.12|2020.1",
        "2019.9|2019.10|2019.45",
        "20199|201910|201912|20201",
        "11.2019|12.2019|01.2020|02.2020",
        "12.2019|1.202|2.202",
        "30112019|31122019|31012020",
        "2020.25|2020.5|2020.75",
        "2019.1|2019.5|2019.9|2020.1"
      })
  void theWritingTellsTheOrder(String periods) {
    assertThat(checked(periods, false).warnings()).isEmpty();
    assertThat(checked(periods, true).warnings()).allMatch(text -> text.contains("unevenly"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020w51|2020w52|2021w1",
        "2020w52|2020w53|2021w1",
        "2019.9|2019.10|2019.11|2019.12|2020.1",
        "20199|201910|201911|201912|20201",
        "2020-01-01 12:00|2020-02-01 12:00|2020-03-01 12:00",
        "2020-03-01 00:00:00+01:00|2020-04-01 00:00:00+02:00|2020-05-01 00:00:00+02:00",
        "2020-01-01T18:00:00|2020-01-02|2020-01-02T06:00:00",
        "01/11/2019|01/12/2019|01/01/2020"
      })
  void evenStepsDrawNoWarning(String periods) {
    assertThat(checked(periods, true).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "12/01/2021|09/02/2021|09/03/2021|06/04/2021, day",
    "01/12/2021|02/09/2021|03/09/2021|04/06/2021, month",
    "20-01-31|20-02-29|20-03-31|20-04-30, year"
  })
  void evenSpacingDecidesBetweenReadings(String periods, String first) {
    Remarks remarks = checked(periods, true);
    assertThat(remarks.warnings()).isEmpty();
    assertThat(remarks.notes()).singleElement().asString().contains("with the " + first + " first");
  }

  @ParameterizedTest
  @CsvSource({
    "01/11/2020|03/02/2020|05/01/2020|02/03/2021, the day or the month",
    "01-11-20|03-02-20|05-01-20, the day or the month",
    "20-02-29|20-03-30|20-01-31, the year comes first or last",
    "2019.1|2019.9|2019.11|2020.1, October without its zero",
    "13/01/2020|2020-01-02, dates of one form",
    "05.01.2020|5.1.2020, dates of one form"
  })
  void aGuessIsAWarningAndRefusesTimeLags(String periods, String doubt) {
    assertThat(checked(periods, false).warnings()).singleElement().asString().contains(doubt);
    assertThatThrownBy(() -> checked(periods, true))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Time lags need the order");
  }
}
