package org.spatialsur.internal.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.spatialsur.Method;
import org.spatialsur.SpatialSur;

/** How options are spelled, and for how long a front end decides that. */
class WordingTest {

  private static final Wording KEYWORDS =
      new Wording() {
        @Override
        public String name(OptionKey option) {
          return option.key().replace('-', '_');
        }

        @Override
        public String setting(OptionKey option, Object value) {
          return name(option) + "=" + value;
        }
      };

  @Test
  void javaCallersSeeTheirOwnMethods() {
    assertThat(Option.DROP_MISSING).hasToString("droppingMissing()");
    assertThat(Option.METHOD.with(Method.THREE_SLS)).isEqualTo("withMethod(Method.THREE_SLS)");
    assertThat(Option.ID.with("a\"b")).isEqualTo("withId(\"a\\\"b\")");
  }

  @Test
  void aFrontEndsWordingEndsWithItsCallEvenIfThatFails() {
    assertThatThrownBy(
            () -> KEYWORDS.during(() -> SpatialSur.formula("y ~ x").withIterationLimit(0)))
        .hasMessage("max_iterations must be at least 1, but is 0.");
    assertThat(Option.MAX_ITERATIONS).hasToString("withIterationLimit()");
  }
}
