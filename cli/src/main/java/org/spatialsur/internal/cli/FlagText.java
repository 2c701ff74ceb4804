package org.spatialsur.internal.cli;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.OptionText;

/**
 * The value of a flag, or one item of it.
 *
 * @param value what picocli made of it: a number or a choice if that is the flag's type, else text
 * @param whole all that followed the flag, for messages
 */
record FlagText(String flag, Object value, String whole) implements OptionText {
  FlagText(String flag, Object value) {
    this(flag, value, value.toString());
  }

  @Override
  public String text() {
    return value.toString();
  }

  @Override
  public boolean isNone() {
    return text().equals("none");
  }

  @Override
  public int count() {
    return converted(Integer.class);
  }

  @Override
  public double number() {
    if (value instanceof Double number) {
      return number;
    }
    return OptionText.parseNumber(text())
        .orElseThrow(
            () ->
                new InputException(
                    flag
                        + " needs numbers with commas between, such as 0.3,0.5, but is '"
                        + whole
                        + "'."));
  }

  @Override
  public <E extends Enum<E>> E choice(Class<E> type) {
    return converted(type);
  }

  @Override
  public List<OptionText> items(char separator) {
    return Arrays.stream(text().split(String.valueOf(separator), -1))
        .<OptionText>map(item -> new FlagText(flag, item.strip(), whole))
        .toList();
  }

  private <T> T converted(Class<T> type) {
    if (!type.isInstance(value)) {
      throw new IllegalStateException(flag + " is not declared as one " + type.getSimpleName());
    }
    return type.cast(value);
  }
}
