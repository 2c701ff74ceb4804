package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.CodeLabels;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;

/** The functions, conditions and texts of formulas, in a cross-section. */
class FunctionsTest {
  private static final int ROWS = 24;
  private static final Table TABLE = table(1);

  @ParameterizedTest
  @CsvFileSource(resources = "function-columns.tsv", delimiter = '\t', quoteCharacter = '@')
  void givesTheColumnsOfRInTheFitAndInNewData(
      String side, String names, String sums, String laterSums) {
    Design design = build("y ~ " + side, TABLE);
    Equation equation = design.equations().get(0);
    List<String> found = new ArrayList<>(names(equation.regressors()));
    if (equation.intercept()) {
      found.add(0, "(Intercept)");
    }
    assertThat(found).containsExactly(names.split(";", -1));
    assertSums(equation, sums);
    assertSums(design.reevaluate().apply(table(8)).get(0), laterSums);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '@',
      textBlock =
          """
          I(1 < x <= 4)            # I(x > 1 & x <= 4)
          I(9 >= z > x)            # I(z <= 9 & z > x)
          I(x > 1 && z < 5 || urban) # I(x > 1 & z < 5 | urban)
          I(f == “a”)              # I(f == "a")
          I(f == ‘a’ | g == „hi“)  # I(f == "a" | g == "hi")
          I(urban == True)         # as.numeric(urban)
          I(year == 1999L)         # I(year == "1999.0")
          I(f == g)                # I(x < 0)
          (f == "a" | x > 4):z     # I(f == "a" | x > 4):z
          ln(x)                    # log(x)
          np.log(x)                # log(x)
          np.where(x > 2, z, 0)    # ifelse(x > 2, z, 0)
          C(f)                     # f
          relevel(f, "b")          # relevel(factor(f), ref = "b")
          relevel(factor(year), ref = 2000) # factor(year, c(2000, 1998, 1999))
          floor(log(1000, 10) + 0*x) # I(3 + 0*x)
          """)
  void otherSpellingsGiveTheSameColumns(String side, String same) {
    assertThat(columns(side)).isDeepEqualTo(columns(same));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '@',
      textBlock =
          """
          y ~ I(1 < x > 2)         § chained only as in a < x <= b. Join others with &: 1 < x & x > 2
          y ~ I(x == z == 1)       § x == z & z == 1
          y ~ I(0 < x < z < 9)     § comparisons can be chained only
          y ~ I(year == 1998 | 1999) § joins a condition with a number
          y ~ I(f == "a" | "b")    § "b" is text, where a number is needed
          y ~ I(f == c("a", "b"))  § %in%
          y ~ I(f = "a")           § compare with ==
          y ~ I(x = 1)             § compare with ==
          y ~ I(f == "A")          § no cell of column f in t.csv is "A". Its levels are a, b, c. Did you mean a?
          y ~ I(f %in% c("d", "e")) § is "d", "e"
          y ~ I(h == "NA")         § is.na(g)
          y ~ I(f == a)            § quotes that your shell keeps: f == "a"
          y ~ I(f == "a)           § this quote is not closed
          y ~ I(f == 1)            § column f: "a" is not a number
          y ~ I(f > "a")           § only dates of one form
          y ~ I(day > "2020-6-1")  § only dates of one form
          y ~ I(f %in% g)          § values in place of g
          y ~ I(z %in% 1:99999)    § up to 10000 values
          y ~ I(x > 1 and z > 1)   § Write & for and
          y ~ "x"                  § Put a column's name in backticks
          y ~ x + !urban           § Write I(!urban)
          y ~ x & z                § Write I(x & z)
          y ~ x + (1 | g)          § lme4's (1 | g)
          y ~ x | g                § withAbsorbed("g")
          y ~ x + i(g)             § Write factor(g)
          y ~ i.g                  § For Stata's i.g write factor(g)
          y ~ ib2.year             § relevel(factor(year), ref = "2")
          y ~ L2.x                 § L(x, 2)
          y ~ c.x#c.x              § I(x^2)
          y ~ C(f, Treatment("b")) § relevel(factor(g), ref = "b")
          cbind(y, z) ~ x          § Separate outcomes with |
          y ~ lg(x)                § The functions are abs, as.factor, as.integer
          y ~ sqrt(x, 2)           § sqrt has too many arguments
          y ~ ifelse(x > 1, 2)     § Write ifelse(test, yes, no)
          y ~ scale(x, centre = F) § Write scale(x, center, scale)
          y ~ scale(x, z)          § TRUE, FALSE or a number
          y ~ scale(0*x)           § needs 2 different values
          y ~ scale(log(z - 1))    § not a finite number in 2 rows
          y ~ I(x - mean(log(z - 1))) § log(z - 1) is not a finite number
          y ~ max(x, z)            § pmax(a, b)
          y ~ poly(year, 3)        § needs 4 different values of year, but the rows that are fitted have 3
          y ~ poly(x, z)           § one variable and a whole degree
          y ~ poly(x, 21)          § from 1 to 20
          y ~ poly(x, 2, 1)        § TRUE or FALSE in place of 1
          y ~ log(poly(x, 2))      § must be a term of a right side
          poly(y, 2) ~ x           § must be a term of a right side
          y ~ as.numeric(factor(f)) § not inside arithmetic
          y ~ as.numeric(f)        § "a" is not a number
          ifelse(y > 0, "a", "b") ~ x § on the left
          y ~ relevel(f, "d")      § Its levels are a, b, c
          y ~ factor(f, c("a", "b")) § has no level for 6 rows of t.csv: row 2 (f = c)
          y ~ relevel(f, 4)        § The levels are a, b, c
          y ~ factor(f, labels = "a") § a label for each
          y ~ cut(x, 3)            § three or more different numbers
          y ~ cut(z, c(1, 5, 11))  § has no level for 2 rows
          y ~ factor(log(z - 1))   § A logarithm needs a value above zero
          y ~ ifelse(x > 1, x, NA) § not a finite number in 4 rows
          y ~ ifelse(m > 0, 1, 0)  § Column m of t.csv has 4 missing values
          y ~ I(m > 0 & x > 3)     § has 2 missing values: row 18, row 24
          y ~ ifelse(x > mean(x), m, 0) § has 4 missing values
          y ~ is.na(m) + m         § has 4 missing values
          y ~ I(h == "p")          § has 3 missing values
          y ~ is.na(L(m))          § Put L outermost
          """)
  void namesTheSlip(String formula, String message) {
    assertRefused(() -> build(formula, TABLE), message);
  }

  @Test
  void saysWhatMayNotBeMeant() {
    assertThat(build("y ~ I(f %in% c('a', 'bb'))", TABLE).warnings())
        .anyMatch(text -> text.contains("is \"bb\". Its levels are a, b, c"));
    assertThat(build("y ~ relevel(factor(z - 1), 2)", TABLE).warnings())
        .anyMatch(text -> text.contains("so the base is 1. For the level 2, write ref = \"2\""));
    assertThat(build("y ~ I(h %in% 'p')", TABLE).notes())
        .anyMatch(text -> text.startsWith("Column h has 3 missing values in rows that are fitted"));
    assertThat(build("y ~ poly(x, 2) + I(f %in% c('a', 'b')) + relevel(g, 2)", TABLE).warnings())
        .isEmpty();
  }

  @Test
  void newDataCannotTurnADummyOffByItsCase() {
    Design design = build("y ~ I(g == 'hi')", TABLE);
    Table shouted = TABLE.withText("g", words(1, i -> i < 9 ? "HI" : "lo"));
    assertRefused(() -> design.reevaluate().apply(shouted), "\"hi\"", "\"HI\"", "case");
    Table allLow = TABLE.withText("g", words(1, i -> "lo"));
    assertThat(design.reevaluate().apply(allLow).get(0).regressors().get(0).variable().values())
        .containsOnly(0);
  }

  @Test
  void aValueLabelLeadsToItsNumber() {
    TableData table = TableData.of(TABLE);
    CodeLabels labels = new CodeLabels(code -> code == 1999 ? "boom" : null, false);
    Table labelled = table.with("year", table.column("year").withLabels(labels));
    assertRefused(() -> build("y ~ I(year == 'boom')", labelled), "the label of 1999");
  }

  @Test
  void aTextMayHoldAnySign() {
    Table table = TABLE.withText("g", words(1, i -> i < 3 ? "d’Or | \"a\", (b ~ `c\\" : "lo"));
    for (String text : List.of("'d’Or | \"a\", (b ~ `c\\\\'", "‘d’Or | \\\"a\", (b ~ `c\\\\’")) {
      Regressor dummy =
          build("y ~ I(g==" + text + ")", table).equations().get(0).regressors().get(0);
      assertThat(dummy.name()).isEqualTo("I(g == \"d’Or | \\\"a\\\", (b ~ `c\\\\\")");
      assertThat(dummy.variable().values()).startsWith(1, 1, 0);
    }
  }

  @Test
  void onlyOuterBarsSeparateSides() {
    assertThat(WrittenSides.of(Option.FORMULA, "I(a>0|g=='~|') +b | `c|d`"))
        .isEqualTo(new WrittenSides(List.of("I(a>0|g=='~|') +b", "`c|d`"), false));
    assertThat(WrittenSides.of(Option.FORMULA, "y ~ x").beforeTilde()).isTrue();
  }

  @Test
  void namesOfConstantsAreColumnsElsewhere() {
    double[] x = TABLE.numbers("x");
    Table table = TABLE.withNumbers("T", x).withNumbers("NA", x).withNumbers("TRUE", x);
    for (Regressor one :
        build("y ~ T + NA + `TRUE` + abs(T)", table).equations().get(0).regressors()) {
      assertThat(one.variable().values()).isEqualTo(x);
    }
  }

  @Test
  @Timeout(20)
  void longConditionsStayWithinTheStack() {
    String condition = "x > 1" + " & x > 1".repeat(499);
    assertThat(columns("I(" + condition + ")")).isDeepEqualTo(columns("I(x > 1)"));
    assertThat(columns("scale(x, 0" + "+0".repeat(990) + ", 1)")).isDeepEqualTo(columns("x"));
    assertRefused(() -> build("y ~ I(" + "!".repeat(9000), TABLE), "limit of 50 levels");
  }

  @Test
  @Timeout(30)
  void aMutatedFormulaGivesFiniteColumnsOrAMessage() {
    List<String> seeds =
        List.of(
            "scale(y) ~ poly(x, degree = 2, raw = F)*relevel(factor(f, c('a', 'b', 'c')), 2) + log(z, 2)",
            "y ~ ifelse(is.na(m) | !urban, mean(m, na.rm = T), 1) + I(1 < x < 3 & g %in% c(\"hi\", 1:2))",
            "y ~ cut(z, c(0, 5, Inf), c(1, 2)) + ifelse(f == 'a', g, 'x') + round(pmin(x, z%%2), 1)");
    Random random = new Random(1);
    int built = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String formula = Examples.mutated(seeds.get(trial % 3), random);
      try {
        for (Regressor one : build(formula, TABLE).equations().get(0).regressors()) {
          assertThat(Arrays.stream(one.variable().values()).allMatch(Double::isFinite)).isTrue();
        }
        built++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(formula).doesNotContain("null");
      }
    }
    assertThat(built).isBetween(50, 1450);
  }

  private static void assertSums(Equation equation, String sums) {
    List<double[]> columns = new ArrayList<>();
    if (equation.intercept()) {
      columns.add(numbers(1, i -> 1));
    }
    equation.regressors().forEach(regressor -> columns.add(regressor.variable().values()));
    double[] expected =
        Arrays.stream(sums.split(";", -1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(expected).hasSameSizeAs(columns);
    for (int c = 0; c < expected.length; c++) {
      double[] values = columns.get(c);
      assertThat(IntStream.range(0, ROWS).mapToDouble(i -> values[i] * Math.sqrt(i + 1)).sum())
          .isCloseTo(expected[c], within(1e-11 * (1 + Math.abs(expected[c]))));
    }
  }

  private static double[][] columns(String side) {
    return build("y ~ " + side, TABLE).equations().get(0).regressors().stream()
        .map(regressor -> regressor.variable().values())
        .toArray(double[][]::new);
  }

  private static Design build(String formula, Table table) {
    return Designs.build(
        settings(formula), Examples.data(table, null, null, false, Examples.unlabelled(ROWS)));
  }

  private static Table table(int first) {
    return Table.named("t.csv")
        .withNumbers("y", numbers(first, Math::sin))
        .withNumbers("x", numbers(first, i -> i / 4.0))
        .withNumbers("z", numbers(first, i -> i * 7 % 11 + 1))
        .withNumbers("year", numbers(first, i -> 1998 + i % 3))
        .withNumbers("m", numbers(first, i -> i % 6 == 0 ? Double.NaN : Math.cos(i)))
        .withText("f", words(first, i -> "bacb".substring(i % 4, i % 4 + 1)))
        .withText("g", words(first, i -> i % 5 < 2 ? "hi" : "lo"))
        .withText("h", words(first, i -> i % 8 == 0 ? "NA" : i % 2 == 0 ? "p" : "q"))
        .withText("urban", words(first, i -> i % 7 < 3 ? "TRUE" : "FALSE"))
        .withText("day", words(first, i -> String.format(Locale.ROOT, "2020-%02d-15", i % 12 + 1)));
  }

  private static double[] numbers(int first, IntToDoubleFunction ofRow) {
    return IntStream.range(first, first + ROWS).mapToDouble(ofRow).toArray();
  }

  private static List<String> words(int first, IntFunction<String> ofRow) {
    return IntStream.range(first, first + ROWS).mapToObj(ofRow).toList();
  }
}
