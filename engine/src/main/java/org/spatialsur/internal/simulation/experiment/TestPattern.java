package org.spatialsur.internal.simulation.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spatialsur.InputException;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.hypothesis.family.TestFilter;
import org.spatialsur.internal.message.OptionKey;

/**
 * Names tests as {@code FAMILY/NAME}, where one {@code *} in the name stands for any text, and the
 * family {@code fit} stands for the tests that come with the fit.
 *
 * @param family empty for {@code fit}
 */
public record TestPattern(Optional<TestFamily> family, String name) {
  private static final String FIT = "fit";

  static List<TestPattern> parseAll(OptionKey option, List<String> texts) {
    return texts.stream().map(text -> parse(option, text)).toList();
  }

  private static TestPattern parse(OptionKey option, String text) {
    String[] parts = text.split("/", -1);
    Optional<TestFamily> family =
        Arrays.stream(TestFamily.values()).filter(f -> f.toString().equals(parts[0])).findFirst();
    if (parts.length != 2 || parts[1].isEmpty() || (family.isEmpty() && !parts[0].equals(FIT))) {
      throw new InputException(
          option
              + " cannot name '"
              + text
              + "'. Write FAMILY/TEST or FAMILY/*, such as spatial/lm-lag, where the family is fit or one of "
              + Arrays.toString(TestFamily.values())
              + ".");
    }
    return new TestPattern(family, parts[1]);
  }

  boolean matches(String test) {
    int star = name.indexOf('*');
    return star < 0
        ? test.equals(name)
        : test.startsWith(name.substring(0, star))
            && test.substring(star).endsWith(name.substring(star + 1));
  }

  /** Returns what to compute. A whole family is run as a user would run it. */
  TestFilter filter() {
    return name.equals("*") ? TestFilter.ALL : TestFilter.only(this::matches);
  }

  /** Returns what results call a test of this family. */
  String qualify(String test) {
    return family.map(TestFamily::toString).orElse(FIT) + "/" + test;
  }

  @Override
  public String toString() {
    return qualify(name);
  }
}
