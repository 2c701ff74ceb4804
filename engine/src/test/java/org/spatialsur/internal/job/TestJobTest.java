package org.spatialsur.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.hypothesis.family.TestFilter;
import org.spatialsur.internal.settings.Settings;

/** Which tests each family runs, and that a filter changes none of them. */
class TestJobTest {
  private final TextbookData data = new TextbookData(3);

  private TestReport run(TestFamily family, TestFilter wanted) {
    return TestJob.run(data.workspace(Settings.of(Model.SIM, "y | y2 ~ x | z")), family, wanted);
  }

  @Test
  void eachFamilyHasAllItsTests() {
    assertThat(
            Arrays.stream(TestFamily.values())
                .map(family -> run(family, TestFilter.ALL).tests().size()))
        .containsExactly(5, 5, 19 + 4, 3, 19, 2 * 8);
  }

  @Test
  void aFilteredTestHasItsValueInTheWholeFamily() {
    TestReport all = run(TestFamily.NESTED, TestFilter.ALL);
    TestReport one = run(TestFamily.NESTED, TestFilter.only("lr-slm-vs-sarar"::equals));
    assertThat(one.tests()).hasSize(1);
    assertThat(one.tests().get(0).statistic())
        .isCloseTo(all.test("lr-slm-vs-sarar").statistic(), within(1e-8));
    assertThat(one.models()).isEmpty();
    assertThat(all.models()).hasSize(8);
  }
}
