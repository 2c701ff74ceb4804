package org.spatialsur.internal.simulation.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.spatialsur.InputException;
import org.spatialsur.OptionText;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.OptionKey;

/**
 * A family of distributions with its numbers, such as {@code t:5}.
 *
 * @param numbers the numbers given, followed by the defaults of the others
 */
record DistributionSpec<F extends Enum<F>>(DistributionForm<F> form, List<Double> numbers) {
  /** Reads an option's text as one of the forms. */
  static <F extends Enum<F>> DistributionSpec<F> parse(
      OptionKey option, String text, List<DistributionForm<F>> forms) {
    String[] parts = text.strip().toLowerCase(Locale.ROOT).split(" *: *", -1);
    for (DistributionForm<F> form : forms) {
      if (form.name().equals(parts[0]) && parts.length - 1 <= form.defaults().size()) {
        List<Double> numbers = new ArrayList<>(form.defaults());
        for (int i = 1; i < parts.length; i++) {
          numbers.set(i - 1, parseNumber(option, text, parts[i]));
        }
        return new DistributionSpec<>(form, List.copyOf(numbers));
      }
    }
    throw new InputException(
        option
            + " cannot be '"
            + text
            + "'. The choices, with their default numbers, are "
            + forms.stream()
                .map(form -> form.withDefaults().toString())
                .collect(Collectors.joining(", "))
            + ".");
  }

  private static double parseNumber(OptionKey option, String text, String part) {
    return OptionText.parseNumber(part)
        .orElseThrow(
            () -> new InputException(option + " '" + text + "': '" + part + "' is not a number."));
  }

  F family() {
    return form.family();
  }

  double number(int index) {
    return numbers.get(index);
  }

  /** Refuses the numbers unless they keep a rule. */
  void require(boolean kept, String rule) {
    if (!kept || !numbers.stream().allMatch(Double::isFinite)) {
      throw new InputException("In " + this + ", " + rule + ".");
    }
  }

  @Override
  public String toString() {
    return form.name()
        + numbers.stream().map(n -> ":" + Cells.print(n)).collect(Collectors.joining());
  }
}
