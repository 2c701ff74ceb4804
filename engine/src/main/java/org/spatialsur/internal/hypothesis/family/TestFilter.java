package org.spatialsur.internal.hypothesis.family;

import java.util.function.Predicate;

/**
 * What a caller wants of a family, so that an experiment pays for no more.
 *
 * @param tests says which tests, by name
 * @param modelTable whether the table of every model's likelihood is wanted too
 */
public record TestFilter(Predicate<String> tests, boolean modelTable) {
  /** Everything that the family has. */
  public static final TestFilter ALL = new TestFilter(name -> true, true);

  /** Returns the filter for some tests alone. */
  public static TestFilter only(Predicate<String> tests) {
    return new TestFilter(tests, false);
  }
}
