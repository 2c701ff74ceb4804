package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;
import static org.spatialsur.io.WorkbookSamples.sheet;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

/** Each layout is tried as text and as a sheet. */
class TableLayoutTest {
  private static final String BY_NUMBER =
      "id,name,x,y\n1,Ashe,1.5,2\n2,New Hanover,2.5,4\n3,Lee,3.5,6\n";
  private static final String BY_NAME =
      "name,id,x,y\nAshe,1,1.5,2\nNew Hanover,2,2.5,4\nLee,3,3.5,6\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Counties,,Outcomes,2020\nSource: census\n",
        "Counties,,Outcomes,Second\n",
        "Counties,of the state,census,2020\n",
        "Table 1,counties,wages,prices\n",
        "Wages of all the counties,by year,in dollars,real\n",
        "Counties,wages,prices,rents,jobs,and more\n",
        "Counties,wages,prices,rents\n\n",
        "keys,keys,values,values\n",
        ",,2019,2020\n",
        "\"Two\nlines\",,,\nUpdated,2020,,\n"
      })
  void aBannerIsPassedOver(String banner) {
    for (Table table : tables(banner, "")) {
      assertClean(table);
      assertThat(remarks(table)).contains("the text above it was passed over");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source: Census 2020\n",
        "Source: Census 2020,,,\n",
        "Source:,Census,2020,\n",
        "Source: BEA, BLS, Census, own work\n",
        "Source: BEA, BLS, Census, IRS, 2020\nAll rights reserved\n",
        "Quelle: Destatis\n",
        "Notes,,,\n1,Provisional,,\nCensus Bureau,,,\n",
        "Source - BEA\n1,Provisional figures\n",
        "资料来源：统计局,,,\n",
        "注：数据来自年鉴,,,\n",
        "https://example.org/data,,,\n",
        "* provisional,,,\n(a) revised,,,\n",
        "© Eurostat 2021\n",
        "Downloaded on 3 May 2021,,,\n"
      })
  void aRemarkThatTouchesTheTableIsLeftOutWithAWarning(String remark) {
    for (Table table : tables("", remark)) {
      assertClean(table);
      assertThat(remarks(table)).contains(" 5 on was taken for remarks");
    }
  }

  @Test
  void theFastPathSeesARemarkPastItsFirstRows() {
    Table table = read("id,x,y\n" + "1,2,3\n".repeat(500) + "Source: us,,\n");
    assertThat(table.rows()).isEqualTo(500);
  }

  @Test
  void rowNamesAndSpacesLeaveRoomForARemark() {
    Table table = read("x y\nAshe 1.5 2\nLee 2.5 4\nPolk 3.5 6\nSource: the census of 2020\n");
    assertThat(table.numbers("y")).containsExactly(2, 4, 6);
  }

  @Test
  void anIncompleteLastRowIsNoRemark() {
    assertRefused(() -> read(BY_NUMBER + "4\n"), "line 5", "cut short");
    assertRefused(() -> read(BY_NUMBER + "2A,Corse\n"), "line 5", "cut short");
    assertRefused(() -> read(BY_NAME + "District of Columbia\n"), "line 5", "cut short");
    assertRefused(() -> read(BY_NAME + "Source: us\nPolk,4,1,1\n"), "line 5");
    for (String last : List.of("Polk,,,", "Polk,n.a.,n.a.,n.a.", "*Polk,4,1,1", "Total,6,7.5,12")) {
      assertThat(read(BY_NAME + last + "\n").rows()).as(last).isEqualTo(4);
    }
    assertThat(read("id,x,y\nES: A,1,2\nES: B,3,4\nES: C,,\n").rows()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Democratic Republic of the Congo,,,,7,,,",
        "Democratic Republic of the Congo,,,NA,NA,NA,NA,NA",
        "Democratic Republic of the Congo,Africa,,,,,,",
        "Democratic Republic of the Congo,,2020,,,,,",
        "*Polk,,,4,,,,",
        "Fuentes de Ebro,,,,,,,0.5",
        "Fuentes de Ebro,,,,,,,\nLee,,,1,,,,"
      })
  void aSparseLastRowIsDataWhateverItsName(String last) {
    String text = "name,region,year,a,b,c,d,e\n" + "Chad,Africa,2019,1,2,3,4,5\n".repeat(4) + last;
    for (Table table : List.of(read(text + "\n"), asSheet(text))) {
      assertThat(table.rows()).isEqualTo(4 + last.lines().count());
      assertThat(remarks(table)).doesNotContain("remarks");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",x\n1,\n2,5\n3,6\n4,7\n",
        ",x\nAshe,NA\nLee,5\nPolk,6\nDare,7\n",
        ",,x\nAshe,north,NA\nLee,south,5\nPolk,south,6\nDare,east,7\n",
        ",,x,y\nAshe,north,,\nLee,south,5,1\nPolk,south,6,1\nDare,east,7,1\n"
      })
  void aHeaderMayLeaveMostColumnsToAnIndex(String text) {
    for (Table table : List.of(read(text), asSheet(text))) {
      assertThat(table.numbers("x")).containsExactly(Double.NaN, 5, 6, 7);
    }
  }

  @Test
  void anIncompleteFirstRowIsNoHeader() {
    for (String first : List.of("Polk,,", "Polk,NA,NA", "Polk,n.a.,n.a.", "Polk,1990,2000")) {
      for (String corner : List.of("name", "")) {
        String text = corner + ",x,y\n" + first + "\nAshe,1990,2001\nLee,3,4\nDare,5,6\n";
        assertThat(read(text).text("x")).as(text).hasSize(4);
      }
    }
    assertThat(read("a b\na 1 2\nb 3 4\n").numbers("a")).containsExactly(1, 3);
  }

  @Test
  void twoRowsThatMayBothBeTheHeaderAreLeftToTheUser() {
    String text = "Key,County,Wage,Price\n" + BY_NUMBER;
    assertRefused(() -> read(text), "lines 1 and 2 both look like a header", "withSkippedLines(1)");
    assertClean(read(text, TableFormat.detected().withSkippedLines(1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name,Values,\n,,x,y\n",
        ",keys,values,values\n,name,x,y\nid,,,\n",
        "id,name,Values,\nid,name,x,y\n"
      })
  void aHeaderOfSeveralRowsIsJoined(String header) {
    String text = header + BY_NUMBER.substring(BY_NUMBER.indexOf('\n') + 1);
    assertClean(read(text));
    assertClean(asSheet(text));
  }

  @Test
  void aWideTableHasYearsInItsHeader() {
    Table table = read("Wages,,first,second\nid,name,2019,2020\n1,a,1.5,2\n2,b,2.5,4\n");
    assertThat(table.numbers("2020")).containsExactly(2, 4);
  }

  @Test
  void aQuotedNameMayHoldALineBreak() {
    assertThat(read("id,\"mean \r\n income\"\n1,2\n").numbers("mean income")).containsExactly(2);
  }

  private static List<Table> tables(String above, String below) {
    String byNumber = above + BY_NUMBER + below;
    String byName = above + BY_NAME + below;
    return List.of(read(byNumber), read(byName), asSheet(byNumber), asSheet(byName));
  }

  private static Table asSheet(String text) {
    return sheet(text.replace(',', '|').split("\n", -1)).table();
  }

  private static void assertClean(Table table) {
    assertThat(table.numbers("id")).containsExactly(1, 2, 3);
    assertThat(table.text("name")).containsExactly("Ashe", "New Hanover", "Lee");
    assertThat(table.numbers("x")).containsExactly(1.5, 2.5, 3.5);
  }
}
