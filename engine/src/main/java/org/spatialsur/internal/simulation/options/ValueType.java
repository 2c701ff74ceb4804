package org.spatialsur.internal.simulation.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.spatialsur.OptionText;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Refusals;

/**
 * How an option's value is written, checked and described. These are classes rather than lambdas,
 * because the command builds them all as it starts, and each lambda is linked at some cost.
 *
 * @param <I> what a Java caller gives
 * @param <T> what is kept; its {@code toString} enters the fingerprints of checkpoints
 */
public abstract class ValueType<I, T> {
  /** Reads what a user wrote. */
  protected abstract I read(OptionText text);

  /** Refuses a bad value, and turns a good one into what is kept. */
  protected abstract T check(OptionKey option, I value);

  /** Words the default for the help. */
  protected String describe(T value) {
    return String.valueOf(value);
  }

  /** Returns what a parser may convert the text to: a number's type, an enum or a string. */
  public Class<?> written() {
    return String.class;
  }

  /** A whole number from {@code least} on. */
  public static ValueType<Integer, Integer> count(int least) {
    return new ValueType<>() {
      @Override
      protected Integer read(OptionText text) {
        return text.count();
      }

      @Override
      protected Integer check(OptionKey option, Integer count) {
        Refusals.require(count >= least, option, count, "at least " + least);
        return count;
      }

      @Override
      public Class<?> written() {
        return int.class;
      }
    };
  }

  /** A number strictly between 0 and 1. */
  public static ValueType<Double, Double> probability() {
    return ranged(value -> value > 0 && value < 1, "between 0 and 1", Object::toString);
  }

  /** A number from 0 up to, but not including, 1. */
  public static ValueType<Double, Double> share() {
    return ranged(value -> value >= 0 && value < 1, "at least 0 and below 1", Cells::print);
  }

  /** A number strictly between −1 and 1. */
  public static ValueType<Double, Double> correlation() {
    return ranged(value -> Math.abs(value) < 1, "strictly between -1 and 1", Cells::print);
  }

  /** A finite number above 0. */
  public static ValueType<Double, Double> positive() {
    return ranged(value -> value > 0 && Double.isFinite(value), "positive", Cells::print);
  }

  /** The name of a column. */
  public static ValueType<String, String> column() {
    return new ValueType<>() {
      @Override
      protected String read(OptionText text) {
        return text.text();
      }

      @Override
      protected String check(OptionKey option, String name) {
        return name;
      }
    };
  }

  private static ValueType<Double, Double> ranged(
      Predicate<Double> valid, String rule, Function<Double, String> printed) {
    return new ValueType<>() {
      @Override
      protected Double read(OptionText text) {
        return text.number();
      }

      @Override
      protected Double check(OptionKey option, Double value) {
        Refusals.require(valid.test(value), option, value, rule);
        return value;
      }

      @Override
      protected String describe(Double value) {
        return printed.apply(value);
      }

      @Override
      public Class<?> written() {
        return double.class;
      }
    };
  }

  /** One or more finite numbers, with commas between. */
  public static ValueType<double[], List<Double>> numbers() {
    return new ValueType<>() {
      @Override
      protected double[] read(OptionText text) {
        return text.items(',').stream().mapToDouble(OptionText::number).toArray();
      }

      @Override
      protected List<Double> check(OptionKey option, double[] numbers) {
        List<Double> values = Arrays.stream(numbers).boxed().toList();
        boolean valid = !values.isEmpty() && values.stream().allMatch(Double::isFinite);
        Refusals.require(valid, option, values, "finite numbers");
        return values;
      }

      @Override
      protected String describe(List<Double> numbers) {
        StringJoiner text = new StringJoiner(",");
        for (double number : numbers) {
          text.add(Cells.print(number));
        }
        return text.toString();
      }
    };
  }

  /** The same, or the word {@code none}, which is kept as an empty list. */
  public static ValueType<Optional<double[]>, List<Double>> numbersOrNone() {
    return new ValueType<>() {
      @Override
      protected Optional<double[]> read(OptionText text) {
        return text.isNone() ? Optional.empty() : Optional.of(numbers().read(text));
      }

      @Override
      protected List<Double> check(OptionKey option, Optional<double[]> given) {
        return given.isEmpty() ? List.of() : numbers().check(option, given.get());
      }

      @Override
      protected String describe(List<Double> numbers) {
        return numbers.isEmpty() ? "none" : numbers().describe(numbers);
      }
    };
  }

  /** One of an enum's constants. The help lists them all. */
  public static <E extends Enum<E>> ValueType<E, E> choice(Class<E> type) {
    return new ValueType<>() {
      @Override
      protected E read(OptionText text) {
        return text.choice(type);
      }

      @Override
      protected E check(OptionKey option, E choice) {
        return choice;
      }

      @Override
      protected String describe(E chosen) {
        return alternatives(List.of(type.getEnumConstants()), chosen);
      }

      @Override
      public Class<?> written() {
        return type;
      }
    };
  }

  /** Some of an enum's constants, with commas between. Each counts once. */
  public static <E extends Enum<E>> ValueType<List<E>, List<E>> choices(Class<E> type) {
    return new ValueType<>() {
      @Override
      protected List<E> read(OptionText text) {
        return text.items(',').stream().map(item -> item.choice(type)).toList();
      }

      @Override
      protected List<E> check(OptionKey option, List<E> choices) {
        return choices.stream().distinct().toList();
      }
    };
  }

  /** Pieces of text with a separator between, which {@code parse} turns into what is kept. */
  public static <T> ValueType<List<String>, T> texts(
      char separator, BiFunction<OptionKey, List<String>, T> parse) {
    return new ValueType<>() {
      @Override
      protected List<String> read(OptionText text) {
        return text.items(separator).stream().map(OptionText::text).toList();
      }

      @Override
      protected T check(OptionKey option, List<String> texts) {
        return parse.apply(option, texts);
      }
    };
  }

  /** Names with commas between, or the word {@code none}. */
  public static ValueType<List<String>, List<String>> names() {
    return new ValueType<>() {
      @Override
      protected List<String> read(OptionText text) {
        return itemsOrNone(text);
      }

      @Override
      protected List<String> check(OptionKey option, List<String> names) {
        return names.stream().distinct().toList();
      }
    };
  }

  /** Splits text at its commas; the word {@code none} has no items. */
  protected static List<String> itemsOrNone(OptionText text) {
    return text.isNone() ? List.of() : text.items(',').stream().map(OptionText::text).toList();
  }

  /** Something that a front end loads or builds, since the engine reads no files. */
  public static <T> ValueType<T, T> loaded() {
    return new ValueType<>() {
      @Override
      protected T read(OptionText text) {
        throw new UnsupportedOperationException("A front end sets this option by its method.");
      }

      @Override
      protected T check(OptionKey option, T value) {
        return value;
      }
    };
  }

  /** Lists two or more choices as in {@code pooled (default), fixed or random}. */
  protected static String alternatives(List<?> choices, Object chosen) {
    List<String> words = new ArrayList<>();
    for (Object choice : choices) {
      words.add(choice + (choice == chosen ? " (default)" : ""));
    }
    return Names.alternatives(words);
  }
}
