package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.Draws;

/** Each layout against its definition, for every pair of units. */
class LayoutsTest {
  private static final int COLUMNS = 5;

  @Test
  void rookNeighboursShareASide() {
    assertLinks(Layouts.parse("rook:3x5", 1), 15, (i, j) -> rows(i, j) + columns(i, j) == 1);
  }

  @Test
  void queenNeighboursShareASideOrACorner() {
    assertLinks(
        Layouts.parse("queen:3x5", 1), 15, (i, j) -> Math.max(rows(i, j), columns(i, j)) == 1);
  }

  @Test
  void ringNeighboursAreAFewStepsEitherWay() {
    Set<Integer> steps = Set.of(1, 2, 7, 8);
    assertLinks(Layouts.parse("ring:9:2", 1), 9, (i, j) -> steps.contains(Math.abs(i - j)));
  }

  @Test
  void pointsHaveTheNearestOfTheSeedsPoints() {
    Draws draws = new Draws(4, 0, Draws.Purpose.POINTS);
    double[] x = draws.doubles(30).toArray();
    double[] y = draws.doubles(30).toArray();
    ToDoubleBiFunction<Integer, Integer> apart = (i, j) -> Math.hypot(x[i] - x[j], y[i] - y[j]);

    assertLinks(
        Layouts.parse("points:30:3", 4),
        30,
        (i, j) -> {
          double distance = apart.applyAsDouble(i, j);
          long nearer =
              IntStream.range(0, 30).filter(k -> apart.applyAsDouble(i, k) < distance).count();
          return nearer >= 1 && nearer <= 3; // a point is nearest to itself
        });
  }

  private static void assertLinks(Weights w, int units, BiPredicate<Integer, Integer> linked) {
    assertThat(w.units()).isEqualTo(units);
    for (int unit = 0; unit < units; unit++) {
      int i = unit;
      assertThat(w.neighbours(i))
          .containsExactly(IntStream.range(0, units).filter(j -> linked.test(i, j)).toArray());
    }
  }

  private static int rows(int i, int j) {
    return Math.abs(i / COLUMNS - j / COLUMNS);
  }

  private static int columns(int i, int j) {
    return Math.abs(i % COLUMNS - j % COLUMNS);
  }
}
