package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.settings.Settings;

class FormulaTest {
  private static final Table TABLE =
      Table.named("t.csv")
          .withNumbers("y", numbers(Math::sin))
          .withNumbers("x", numbers(i -> i / 4.0))
          .withNumbers("z", numbers(i -> i * 7 % 11 + 1))
          .withNumbers("year", numbers(i -> 1998 + i % 3))
          .withNumbers("odd name", numbers(i -> i * i))
          .withNumbers("fb", numbers(Math::cos))
          .withText("f", words(i -> "bAcb".substring(i % 4, i % 4 + 1)))
          .withText("g", words(i -> i % 5 < 2 ? "hi" : "lo"))
          .withText("same", words(i -> "one"))
          .withText("price", words(i -> "$" + i + ".50"));

  @ParameterizedTest
  @CsvFileSource(resources = "model-matrices.tsv", delimiter = '\t')
  void givesTheColumnsOfR(String side, String names, String sums) {
    Equation equation = build(settings("y ~ " + side)).get(0);
    List<String> found = new ArrayList<>(names(equation.regressors()));
    List<double[]> columns = new ArrayList<>();
    equation.regressors().forEach(regressor -> columns.add(regressor.variable().values()));
    if (equation.intercept()) {
      found.add(0, "(Intercept)");
      columns.add(0, numbers(i -> 1));
    }
    assertThat(found).containsExactly(names.split(";"));
    double[] expected = Arrays.stream(sums.split(";")).mapToDouble(Double::parseDouble).toArray();
    assertThat(expected).hasSameSizeAs(columns);
    for (int c = 0; c < expected.length; c++) {
      double[] values = columns.get(c);
      assertThat(IntStream.range(0, 24).mapToDouble(i -> values[i] * Math.sqrt(i + 1)).sum())
          .isCloseTo(expected[c], within(1e-12 * (1 + Math.abs(expected[c]))));
    }
  }

  @Test
  void lagsEveryColumnOfATerm() {
    List<Regressor> regressors =
        build(settings("y ~ x + W(x + log(z)) + W(f) + W(x:z) - 1")).get(0).regressors();
    assertThat(names(regressors))
        .containsExactly("x", "W(x)", "W(log(z))", "W(fb)", "W(fc)", "W(x:z)");
    assertThat(regressors.get(1).variable()).isSameAs(regressors.get(0).variable());
    assertThat(regressors.get(3).variable().term()).isEqualTo("f");
    assertThat(regressors.get(5).variable().columns()).containsExactly("x", "z");
  }

  @Test
  void sharesVariablesAmongEquationsAndRoles() {
    Settings settings =
        settings("y | log(z) ~ log( z ) + x:year | year:x")
            .with(draft -> draft.instruments = List.of("log(z)", "W(x)"));
    List<Equation> equations = build(settings);
    Equation first = equations.get(0);
    assertThat(equations).extracting(Equation::name).containsExactly("y", "log(z)");
    assertThat(first.regressors().get(0).variable())
        .isSameAs(equations.get(1).response())
        .isSameAs(first.instruments().get(0).variable());
    assertThat(first.regressors().get(1).variable())
        .isSameAs(equations.get(1).regressors().get(0).variable());
    assertThat(names(equations.get(1).instruments())).containsExactly("log(z)", "W(x)");
  }

  @Test
  void fixedEffectsKeepTheBaseLevelOut() {
    Settings settings = settings("y ~ f - 1").with(draft -> draft.effects = Effects.FIXED);
    assertThat(names(build(settings).get(0).regressors())).containsExactly("fb", "fc");
  }

  @Test
  void aStrayWordMakesAFactorOnlyOnRequest() {
    Column mixed =
        new Column(new double[] {1, Double.NaN, 2}, null, new String[] {null, "3+", null}, "");
    Table table = TableData.of(Examples.table("y: 1 2 3")).with("x", mixed);
    DataSettings data = Examples.data(table, null, null, true, Examples.unlabelled(3));
    assertRefused(
        () -> Designs.build(settings("y ~ x"), data), "row 2, column x: \"3+\" is not a number");
    assertThat(
            names(Designs.build(settings("y ~ factor(x)"), data).equations().get(0).regressors()))
        .containsExactly("factor(x)2", "factor(x)3+");
  }

  @Test
  void comparisonsAreDummies() {
    Regressor dummy = build(settings("y ~ I(x>=0.5)")).get(0).regressors().get(0);
    assertThat(dummy.name()).isEqualTo("I(x >= 0.5)");
    assertThat(dummy.variable().values()).startsWith(0, 1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          y                     # there is no ~
          y = x                 # = is not an operator
          y ~ x +               # character 8: a column or term is missing
          y ~ x z               # Join terms with +
          y ~ log(x             # character 8: this parenthesis is not closed
          y ~ x)                # never opened
          y ~ x | z ~ x         # a ~ is out of place
          y ~ `odd name         # backticks must enclose
          y ~ .                 # List the regressors
          y ~ yeer              # t.csv has no column yeer. Did you mean year?
          y ~ lg(x)             # there is no function lg
          y ~ x^2               # Write I(x^2)
          y ~ x/z               # Write I(x/z)
          y ~ x*x               # I(x^2)
          y ~ 2*x               # 2 is not a term
          y ~ x - z             # - z removes a term that is not there
          y + z ~ x             # Separate outcomes with |
          y | y ~ x             # y is on the left twice
          y | z ~ x | x | x     # 3 right sides for 2
          y | z ~ x + z         # the outcome z is on its own right side
          log(x) ~ I(x^2)       # the outcome log(x) is on its own right side
          y ~ W(y)              # model(Model.SLM)
          W(y) ~ x              # must be a term of a right side
          y ~ log(W(x))         # W(log(x))
          y ~ W(W(x))           # lags a lag
          y ~ W(x):z            # multiplies a spatial lag
          y ~ log(x - 0.25)     # in 1 row of t.csv: row 1 (x = 0.25)
          y ~ I(1/log(x - 0.25)) # row 1 (x = 0.25)
          y ~ sqrt(1 - x)       # in 20 rows
          f ~ x                 # row 1, column f: "A" is not a number
          y ~ log(g)            # "hi" is not a number
          y ~ same              # has the one value "one"
          y ~ price             # "$1.50" is not a number
          y ~ f + fb            # two regressors named fb
          """)
  void namesTheSlip(String formula, String message) {
    assertRefused(() -> build(settings(formula)), message);
  }

  @Test
  @Timeout(20)
  void refusesWhatIsPastALimit() {
    assertRefused(() -> build(settings("y ~ " + "(".repeat(9000))), "limit of 50 levels");
    assertRefused(() -> build(settings("y ~ " + "-".repeat(9000))), "limit of 50 levels");
    assertRefused(() -> build(settings("y ~ x" + "+x".repeat(9000))), "limit of 1000 operators");
    assertRefused(() -> build(settings("y ~ " + "x".repeat(60_000))), "limit of 50000 characters");
    String crossed = String.join("*", IntStream.range(0, 40).mapToObj(i -> "x" + i).toList());
    assertRefused(() -> build(settings("y ~ " + crossed)), "limit of 2000 terms");
    assertRefused(
        () -> build(settings("y ~ factor(x):factor(fb):factor(z)")), "limit of 5000 regressors");
    double[] many = IntStream.range(0, 1001).asDoubleStream().toArray();
    Table table = Table.named("t.csv").withNumbers("y", many).withNumbers("x", many);
    assertRefused(
        () ->
            Designs.build(
                settings("y ~ factor(x)"),
                Examples.data(table, null, null, false, Examples.unlabelled(1001))),
        "1001 levels",
        "limit is 1000");
  }

  @Test
  @Timeout(30)
  void aMutatedFormulaGivesFiniteColumnsOrAMessage() {
    Random random = new Random(1);
    int built = 0;
    for (int trial = 0; trial < 4000; trial++) {
      String formula =
          Examples.mutated(
              "y | log(z) ~ x*f + I(x^2/(1+z)) - 1 | W(x + factor(year)) + `odd name`:g", random);
      try {
        for (Equation equation : build(settings(formula))) {
          equation
              .regressors()
              .forEach(
                  r ->
                      assertThat(Arrays.stream(r.variable().values()).allMatch(Double::isFinite))
                          .isTrue());
        }
        built++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage())
            .as(formula)
            .containsAnyOf("formula()", "t.csv", "Equation");
      }
    }
    assertThat(built).isBetween(100, 3900);
  }

  private static List<Equation> build(Settings settings) {
    return Designs.build(settings, Examples.data(TABLE, null, null, false, Examples.unlabelled(24)))
        .equations();
  }

  private static double[] numbers(IntToDoubleFunction ofRow) {
    return IntStream.rangeClosed(1, 24).mapToDouble(ofRow).toArray();
  }

  private static List<String> words(IntFunction<String> ofRow) {
    return IntStream.rangeClosed(1, 24).mapToObj(ofRow).toList();
  }
}
