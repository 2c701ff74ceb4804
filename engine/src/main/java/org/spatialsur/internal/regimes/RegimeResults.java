package org.spatialsur.internal.regimes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.SeparateDesigns;

/**
 * A result for each of some regimes.
 *
 * @param regimes their places among all the regimes
 */
public record RegimeResults<T>(SeparateDesigns designs, List<Integer> regimes, List<T> all) {
  /** Does some work for each regime; an error says in which it arose. */
  public static <T> RegimeResults<T> of(SeparateDesigns designs, IntFunction<T> work) {
    return of(designs, IntStream.range(0, designs.names().size()).boxed().toList(), work);
  }

  static <T> RegimeResults<T> of(
      SeparateDesigns designs, List<Integer> regimes, IntFunction<T> work) {
    List<T> results = new ArrayList<>();
    for (int regime : regimes) {
      try {
        results.add(work.apply(regime));
      } catch (InputException e) {
        throw new InputException(within(designs, regime, e.getMessage()), e);
      } catch (EstimationException e) {
        EstimationException named =
            new EstimationException(within(designs, regime, e.getMessage()));
        named.initCause(e);
        throw named;
      }
    }
    return new RegimeResults<>(designs, regimes, List.copyOf(results));
  }

  <U> RegimeResults<U> map(Function<T, U> work) {
    return of(designs, regimes, regime -> work.apply(all.get(regimes.indexOf(regime))));
  }

  /** Returns the results that some of the regimes have. */
  <U> RegimeResults<U> mapPresent(Function<T, Optional<U>> part) {
    return of(
        designs,
        regimes.stream().filter(regime -> find(regime).flatMap(part).isPresent()).toList(),
        regime -> find(regime).flatMap(part).orElseThrow());
  }

  Optional<T> find(int regime) {
    return regimes.contains(regime)
        ? Optional.of(all.get(regimes.indexOf(regime)))
        : Optional.empty();
  }

  T first() {
    return all.get(0);
  }

  /** Joins the regimes' lists, which may depend on their names. */
  <U> List<U> joined(BiFunction<String, T, List<U>> list) {
    return IntStream.range(0, all.size())
        .mapToObj(i -> list.apply(designs.names().get(regimes.get(i)), all.get(i)))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the number of equations that each regime has. */
  int equations() {
    return designs.whole().equations().size();
  }

  /** Returns the regime of one of all the regimes' equations. */
  int regimeOf(int equation) {
    return Objects.checkIndex(equation, equations() * designs.names().size()) / equations();
  }

  static String within(SeparateDesigns designs, int regime, @Nullable String text) {
    return within(designs, List.of(regime), text);
  }

  static String within(SeparateDesigns designs, List<Integer> regimes, @Nullable String text) {
    List<String> names = regimes.stream().map(designs.names()::get).toList();
    return "%s %s of %s: %s"
        .formatted(
            names.size() == 1 ? "Regime" : "Regimes",
            String.join(", ", names),
            designs.column(),
            text);
  }
}
