package org.spatialsur.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;

class PeriodSequenceTest {
  private static List<String> names(String periods) {
    return List.of(periods.split("\\|", -1));
  }

  /** Sorts the reversed names as a fit does, and expects their given order. */
  private static PeriodSequence sorted(String periods) {
    List<String> names = names(periods);
    List<String> reversed = new ArrayList<>(names);
    Collections.reverse(reversed);
    assertThat(PeriodSequence.sorted(reversed)).isEqualTo(names);
    return new PeriodSequence(names);
  }

  private static List<String> warnings(String periods) {
    Remarks remarks = new Remarks();
    PeriodDoubts.check(names(periods), "column t", true, remarks);
    return remarks.warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1960|1970|1980; 1990",
        "-2|-1|0; 1",
        "0.1|0.2|0.3; 0.4",
        "2020.75|2021|2021.25; 2021.5",
        "2020.833|2020.917|2021; 2021.083",
        "t8|t9|t10; t11",
        "wave 08|wave 09; wave 10",
        "FY2019|FY2020; FY2021",
        "2019Q3|2019Q4|2020Q1; 2020Q2",
        "2019 q3|2019 q4; 2020 q1",
        "Q3 2019|Q4 2019|Q1 2020; 2020Q2",
        "4Q2019|1Q2020; 2020Q2",
        "2019H2|2020H1; 2020H2",
        "2019-11|2019-12|2020-01; 2020-02",
        "2019m9|2019m12|2020m3; 2020m6",
        "201911|201912; 202001",
        "201912|202001|202002; 202003",
        "20193|20194|20201; 20202",
        "2019.3|2019.4|2020.1; 2020.2",
        "2019.09|2019.1|2019.11; 2019.12",
        "2020-W52|2020-W53|2021-W01; 2021-W02",
        "2020-01-01|2020-02-01|2020-03-01; 2020-04-01",
        "2019-12-31|2020-01-31|2020-02-29; 2020-03-31",
        "2019-09-30|2019-12-31|2020-03-31; 2020-06-30",
        "2020-02-22|2020-02-29|2020-03-07; 2020-03-14",
        "20200131|20200229|20200331; 20200430",
        "2020-01-01 00:00:00|2020-02-01 00:00:00|2020-03-01 00:00:00; 2020-04-01",
        "11/30/2019|12/31/2019|1/31/2020; 2020-02-29",
        "01.11.2019|01.12.2019|01.01.2020; 2020-02-01",
        "Nov 2019|Dec 2019|Jan 2020; 2020-02",
        "Nov-99|Dec-99|Jan-00; 2000-02",
        "2010-11|2011-12|2012-13; +1",
        "1990-1994|1995-1999|2000-2004; +1",
        "2020-01-01T23:00|2020-01-02T00:00|2020-01-02T01:00; +1"
      })
  void evenPeriodsAreOrderedAndContinued(String periods, String next) {
    PeriodSequence sequence = sorted(periods);
    assertThat(warnings(periods)).isEmpty();
    assertThat(sequence.continued(1)).containsExactly(next);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1990|1991|1993; 2 from 1991 to 1993",
        "t1|t2|t10; 8 from t2 to t10",
        "2019Q3|2019Q4|2020Q2; 2 quarters from 2019Q4 to 2020Q2",
        "2020-03|2020-04|2021-01; 9 months from",
        "2020-01-31|2020-02-29|2020-04-30; 2 months from",
        "2020-01-02|2020-01-03|2020-01-06; 3 days from",
        "January|February|March; have no year",
        "Jan|Nov|Dec; 10 months from Jan to Nov"
      })
  void unevenOrAssumedSpacingIsNamed(String periods, String warning) {
    PeriodSequence sequence = sorted(periods);
    assertThat(warnings(periods)).anyMatch(text -> text.contains(warning));
    assertThat(sequence.continued(2)).containsExactly("+1", "+2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "after|before; does not tell",
        "fall 2019|fall 2020|spring 2020; does not tell",
        "post1|pre1|pre2; does not tell",
        "2020.1|2020.9|2020.11; does not tell",
        "01/03/2020|02/01/2020|05/02/2020; the day or the month"
      })
  void aGuessedOrderIsRefused(String periods, String message) {
    sorted(periods);
    assertThatThrownBy(() -> warnings(periods))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
