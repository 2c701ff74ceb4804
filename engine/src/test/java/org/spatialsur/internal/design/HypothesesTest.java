package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.Examples.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Option;

class HypothesesTest {
  private static final List<String> EQUATIONS = List.of("y", "y", "y", "log(g)", "1960", "`a b`");
  private static final List<String> TERMS =
      List.of("a", "a:b", "(lag)", "I(x - 1)", "(lag)", "(lag)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          y:a = y:a:b                            # 1 -1 0 0 0 0  # 0
          y:a + 2 * y:a:b = 1.5                  # 1 2 0 0 0 0   # 1.5
          1 - y:(lag) == 3 + y:a*1e-1            # -0.1 0 -1 0 0 0 # 2
          log(g):I(x-1)-1960:(lag)=-1960         # 0 0 0 1 -1 0  # -1960
          (y:a + 1960:(lag)) / 2 = 2 * (1 - y:a) # 2.5 0 0 0 0.5 0 # 2
          a b:(lag) = 0                          # 0 0 0 0 0 1   # 0
          -`a b`:(lag) = 1                       # 0 0 0 0 0 -1  # 1
          """)
  void readsALinearStatement(String text, String weights, double constant) {
    LinearHypothesis hypothesis = parse(text).get(0);
    assertThat(hypothesis.weights())
        .containsExactly(
            Arrays.stream(weights.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(hypothesis.constant()).isEqualTo(constant);
    assertThat(hypothesis.text()).isEqualTo(text);
  }

  @Test
  void aChainGivesOneHypothesisForEachSign() {
    List<LinearHypothesis> chain = parse("y:a = y:a:b = 2");
    assertThat(chain)
        .extracting(LinearHypothesis::text)
        .containsExactly("y:a = y:a:b", "y:a:b = 2");
    assertThat(chain.get(1).weights()).containsExactly(0, 1, 0, 0, 0, 0);
    assertThat(chain.get(1).constant()).isEqualTo(2);
  }

  @Test
  void equalComparesAllEquationsThatHaveTheTerm() {
    for (String text : List.of("equal(lag)", "equal( (lag) )")) {
      assertThat(parse(text))
          .extracting(LinearHypothesis::weights)
          .containsExactly(new double[] {0, 0, 1, 0, -1, 0}, new double[] {0, 0, 1, 0, 0, -1});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          y:ab = 0           # no parameter y:ab. Did you mean y:a?
          y:a:c = 0          # no parameter y:a:c. Did you mean y:a:b?
          1961:(lag) = 0     # Did you mean 1960:(lag)?
          lag = 0            # Did you mean y:(lag)?
          y:a                # there is no =
          y:a =              # a parameter or number is missing
          y:a > 0            # > 0 is out of place
          y:a = 0, y:a:b = 0 # its own wald()
          2 y:a = 1          # write * between
          y:a * y:a:b = 1    # not linear
          1 / y:a = 1        # not linear
          y:a / 0 = 1        # not finite
          y:a = y:a          # says nothing
          (y:a = 1           # not closed
          equal(a)           # only y:a has this term
          equal(lagg)        # Did you mean (lag)?
          """)
  void namesTheSlip(String text, String message) {
    assertRefused(() -> parse(text), "wald()", message);
  }

  @Test
  @Timeout(30)
  void aMutatedStatementGivesFiniteWeightsOrAMessage() {
    assertRefused(() -> parse("(".repeat(9000)), "limit of 50");
    Random random = new Random(1);
    int parsed = 0;
    for (int trial = 0; trial < 5000; trial++) {
      String text =
          Examples.mutated(
              trial % 5 == 0 ? "equal((lag))" : "2 * (y:a - log(g):I(x - 1)) = 1960:(lag) / 4 = 1",
              random);
      try {
        assertThat(parse(text))
            .isNotEmpty()
            .allMatch(read -> Arrays.stream(read.weights()).allMatch(Double::isFinite));
        parsed++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).startsWith("wald()");
      }
    }
    assertThat(parsed).isBetween(100, 4900);
  }

  private static List<LinearHypothesis> parse(String text) {
    return Hypotheses.parse(Option.WALD, List.of(text), EQUATIONS, TERMS);
  }
}
