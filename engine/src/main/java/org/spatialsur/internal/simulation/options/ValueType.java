package org.spatialsur.internal.simulation.options;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.spatialsur.OptionText;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Refusals;

/**
 * How an option's value is written, checked and described.
 *
 * @param <I> what a Java caller gives
 * @param <T> what is kept; its {@code toString} enters the fingerprints of checkpoints
 * @param written what a parser may convert the text to: a number's type, an enum or {@code String}
 * @param reader reads the text; empty for what a front end must load, such as a weights file
 * @param check refuses a bad value, and turns a good one into what is kept
 * @param describe words the default for the help
 */
public record ValueType<I, T>(
    Class<?> written,
    Optional<Function<OptionText, I>> reader,
    BiFunction<OptionKey, I, T> check,
    Function<T, String> describe) {

  /** A whole number from {@code least} on. */
  public static ValueType<Integer, Integer> count(int least) {
    return of(
        int.class,
        OptionText::count,
        (option, count) -> {
          Refusals.require(count >= least, option, count, "at least " + least);
          return count;
        });
  }

  /** A number strictly between 0 and 1. */
  public static ValueType<Double, Double> probability() {
    return of(
        double.class,
        OptionText::number,
        (option, value) -> {
          Refusals.require(value > 0 && value < 1, option, value, "between 0 and 1");
          return value;
        });
  }

  /** One or more finite numbers, with commas between. */
  public static ValueType<double[], List<Double>> numbers() {
    return of(String.class, ValueType::readNumbers, ValueType::finite).describedBy(ValueType::join);
  }

  /** The same, or the word {@code none}, which is kept as an empty list. */
  public static ValueType<Optional<double[]>, List<Double>> numbersOrNone() {
    return ValueType.<Optional<double[]>, List<Double>>of(
            String.class,
            text -> text.isNone() ? Optional.empty() : Optional.of(readNumbers(text)),
            (option, given) -> given.isEmpty() ? List.of() : finite(option, given.get()))
        .describedBy(ValueType::join);
  }

  /** One of an enum's constants. The help lists them all. */
  public static <E extends Enum<E>> ValueType<E, E> choice(Class<E> type) {
    return ValueType.<E, E>of(type, text -> text.choice(type), (option, choice) -> choice)
        .describedBy(chosen -> alternatives(List.of(type.getEnumConstants()), chosen));
  }

  /** Some of an enum's constants, with commas between. Each counts once. */
  public static <E extends Enum<E>> ValueType<List<E>, List<E>> choices(Class<E> type) {
    return of(
        String.class,
        text -> text.items(',').stream().map(item -> item.choice(type)).toList(),
        (option, choices) -> choices.stream().distinct().toList());
  }

  /** Pieces of text with a separator between, which {@code parse} turns into what is kept. */
  public static <T> ValueType<List<String>, T> texts(
      char separator, BiFunction<OptionKey, List<String>, T> parse) {
    return of(
        String.class, text -> text.items(separator).stream().map(OptionText::text).toList(), parse);
  }

  /** Something that a front end loads or builds, since the engine reads no files. */
  public static <T> ValueType<T, T> loaded() {
    return new ValueType<>(
        String.class, Optional.empty(), (option, value) -> value, Object::toString);
  }

  /** Any other type. */
  public static <I, T> ValueType<I, T> of(
      Class<?> written, Function<OptionText, I> reader, BiFunction<OptionKey, I, T> check) {
    return new ValueType<>(written, Optional.of(reader), check, Object::toString);
  }

  /** Returns this type with other words for its default. */
  public ValueType<I, T> describedBy(Function<T, String> words) {
    return new ValueType<>(written, reader, check, words);
  }

  /** Lists two or more choices as in {@code pooled (default), fixed or random}. */
  public static <C> String alternatives(List<C> choices, C chosen) {
    List<String> words =
        choices.stream().map(each -> each + (each.equals(chosen) ? " (default)" : "")).toList();
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  private static double[] readNumbers(OptionText text) {
    return text.items(',').stream().mapToDouble(OptionText::number).toArray();
  }

  private static List<Double> finite(OptionKey option, double[] numbers) {
    List<Double> values = Arrays.stream(numbers).boxed().toList();
    boolean valid = !values.isEmpty() && values.stream().allMatch(Double::isFinite);
    Refusals.require(valid, option, values, "finite numbers");
    return values;
  }

  private static String join(List<Double> numbers) {
    StringJoiner text = new StringJoiner(",");
    for (double number : numbers) {
      text.add(Cells.print(number));
    }
    return text.toString();
  }
}
