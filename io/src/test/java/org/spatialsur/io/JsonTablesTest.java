package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.ParquetTablesTest.cells;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.remarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

class JsonTablesTest {
  private static final String RECORDS =
      "[{'id':'01','x':1.5},{'x':null,'id':'é'},{'id':'c','x':-2}]";

  static List<String> layouts() {
    return List.of(
        RECORDS,
        "\uFEFF [\n {'id': '01', 'x': 1.5},\n {'id': 'é', 'x': NaN},\n {'id': 'c', 'x': -2}\n]\n",
        "{'id':'01','x':1.5}\n{'id':'é'}\r\n{'id':'c','x':-2e0}\n",
        "[{'id':['01'],'x':[1.5]},{'id':['é'],'x':{}},{'id':['c'],'x':[-2]}]",
        "[['id','x'],['01','1.5'],['é',null],['c','-2']]",
        "['id','x']\n['01',1.5]\n['é',null]\n['c',-2]",
        "{'id':['01','é','c'],'x':[1.5,'NA',-2]}",
        "{'id':{'0':'01','1':'é','2':'c'},'x':{'2':-2,'0':1.5}}",
        "{'0':{'id':'01','x':1.5},'1':{'id':'é','x':null},'2':{'id':'c','x':-2}}",
        "{'data':[['01',1.5],['é',null],['c',-2]],'index':[0,1,2],'columns':['id','x']}",
        "{'schema':{'fields':[{'name':'id'}]},'data':" + RECORDS + "}",
        "{'count':3,'result':{'counties':" + RECORDS + "}}");
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void readsEachLayout(String json) throws IOException {
    String text = json.replace('\'', '"');
    for (Table table :
        List.of(
            read(json),
            TableSamples.read(TableSamples.gzip(text.getBytes(StandardCharsets.UTF_8))),
            TableSamples.read(text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_16)))) {
      assertThat(table.columnNames()).containsExactly("id", "x");
      assertThat(cells(table, "id")).containsExactly("01", "é", "c");
      assertThat(table.numbers("x")).containsExactly(1.5, Double.NaN, -2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'x':{'a':1,'b':2,'c':3},'y':{'a':4,'b':5,'c':6}}",
        "{'a':{'x':1,'y':4},'b':{'x':2,'y':5},'c':{'x':3,'y':6}}",
        "{'x':{'a':1,'b':2,'c':3},'y':{'a':'u','b':'v','c':'w'},'z':{'a':0},'t':{'a':0}}",
        "{'a':{'x':1,'y':'u','z':0,'t':0},'b':{'x':2,'y':'v'},'c':{'x':3,'y':'w'}}",
        "{'columns':['x'],'index':['a','b','c'],'data':[[1],[2],[3]]}"
      })
  void keepsTheLabelsOfRows(String json) {
    Table table = read(json);
    assertThat(table.numbers("x")).containsExactly(1, 2, 3);
    assertThat(table.text("index")).containsExactly("a", "b", "c");
    assertThat(remarks(table)).contains("labels of the rows are column index");
  }

  @Test
  void keepsLongIdsAndSaysWhatBecameOfNestedValues() {
    Table table =
        read("[{'id':9007199254740993,'ok':true,'at':{'x':1},'tags':[1]},{'id':2,'tags':[1,2]}]");
    assertThat(table.columnNames()).containsExactly("id", "ok", "at.x");
    assertThat(cells(table, "id")).containsExactly("9007199254740993", "2");
    assertThat(cells(table, "ok")).containsExactly("TRUE", "");
    assertThat(remarks(table)).contains("left out: tags.", "object.member: at.");
  }

  @Test
  void aDecimalCommaHoldsOnlyForText() {
    TableFormat commas = TableFormat.detected().withDecimalMark(',');
    Table table = TableSamples.read("[{\"a\":1.234,\"b\":\"1,234\"}]", commas);
    assertThat(table.numbers("a")).containsExactly(1.234);
    assertThat(table.numbers("b")).containsExactly(1.234);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[id]", "{id}", "[[id]]", "[]", "{}", "[{a}] b", "[0-1)"})
  void leavesTextThatStartsWithABracket(String name) {
    assertThat(read(name + ",x\n1,2\n").columnNames()).containsExactly(name, "x");
  }

  @Test
  void namesThePlaceOfAFault() {
    assertRefused(() -> read("[{'a':1},\n{'a':2,'a':3}]"), "line 2", "record 2 has", "twice");
    assertRefused(() -> read("[{'a':1},{'a':"), "cut short");
    assertRefused(() -> read("[{'a':1},3]"), "expected a record");
    assertRefused(() -> read("[{'a':1}]\n[{'a':2}]"), "goes on after the table");
    assertRefused(() -> read("[['a','b'],[1]]"), "too few values");
    assertRefused(() -> read("[['a'],[1,2]]"), "too many values");
    assertRefused(() -> read("[[1,2],[3,4]]"), "no names", "CSV");
    assertRefused(() -> read("{'a':[1,2],'b':[1]}"), "shorter than the first");
    assertRefused(() -> read("{'a':[{'x':1}],'b':[{'x':2}]}"), "several lists", "a, b");
    assertRefused(() -> read("{'error':'no key'}"), "holds no table");
    assertRefused(() -> read("[]"), "no rows");
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertRefused(() -> read("[" + record(20_001) + "]"), "20000 columns");
    assertRefused(() -> read("[" + record(2_000) + ",{}".repeat(20_000) + "]"), "limit of 256 MB");
    assertRefused(() -> read("{'a':".repeat(5_000)), "nesting depth");
  }

  @Test
  void readsOrRefusesAnyDamagedFile() throws IOException {
    Random random = new Random(3);
    int refused =
        DamageTrials.refusals(
            600,
            "t.csv",
            trial -> {
              StringBuilder json = new StringBuilder(layouts().get(trial % layouts().size()));
              int at = random.nextInt(json.length());
              int end = Math.min(json.length(), at + random.nextInt(12));
              json.replace(
                  at, end, List.of("", "[", "]", "{", "}", ",", "1", "[]").get(random.nextInt(8)));
              assertThat(read(json.toString()).rows()).isPositive();
            });
    assertThat(refused).isPositive();
  }

  private static String record(int members) {
    return IntStream.range(0, members)
        .mapToObj(i -> "'c" + i + "':1")
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static Table read(String json) {
    return TableSamples.read(json.replace('\'', '"'));
  }
}
