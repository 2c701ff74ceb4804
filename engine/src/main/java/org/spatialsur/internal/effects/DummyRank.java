package org.spatialsur.internal.effects;

import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/**
 * The degrees of freedom that fixed effects take.
 *
 * @param exact false if it is an estimate, as it is only when three factors or more have very many
 *     redundant levels on large data
 */
public record DummyRank(int value, boolean exact) {
  private static final int BATCH = 8;

  /** Rows times random vectors that the search for redundant levels may take. */
  private static final double BUDGET = 3e7;

  private static final int MOST_VECTORS = 2_000;

  static DummyRank of(Dummies dummies) {
    List<Grouping> groupings = dummies.groupings();
    return switch (groupings.size()) {
      case 0, 1 -> new DummyRank(dummies.levels(), true);
      case 2 -> new DummyRank(ofTwo(groupings.get(0), groupings.get(1)), true);
      default -> byNullSpace(dummies);
    };
  }

  /**
   * Rows link the two factors' levels, and each connected set has one level too many (Abowd, Creecy
   * and Kramarz, 2002). So the rank is the number of links in a spanning forest.
   */
  private static int ofTwo(Grouping first, Grouping second) {
    int[] parents = IntStream.range(0, first.groups() + second.groups()).toArray();
    int links = 0;
    for (int row = 0; row < first.codes().length; row++) {
      int one = root(parents, first.codes()[row]);
      int other = root(parents, first.groups() + second.codes()[row]);
      if (one != other) {
        parents[Math.max(one, other)] = Math.min(one, other);
        links++;
      }
    }
    return links;
  }

  private static int root(int[] parents, int level) {
    int at = level;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /**
   * The parts of random vectors that D sends to zero are independent until they fill its null
   * space. If the budget ends first, their mean square estimates its dimension.
   */
  private static DummyRank byNullSpace(Dummies dummies) {
    int levels = dummies.levels();
    double most = Math.max(2 * BATCH, Math.min(MOST_VECTORS, BUDGET / dummies.rows()));
    Span span = new Span();
    double squares = 0;
    while (span.size() < most) {
      Field random = random(dummies, span.size());
      double[] redundant = random.plus(-1, dummies.identified(random)).part(0);
      for (int j = 0; j < BATCH; j++) {
        double[] vector = new double[levels];
        for (int level = 0; level < levels; level++) {
          vector[level] = redundant[level * BATCH + j] * Math.sqrt(dummies.size(level));
        }
        squares += Vectors.dot(vector, vector);
        if (!span.add(vector, 1e-7 * Math.sqrt(levels))) {
          return new DummyRank(levels - span.size(), true);
        }
      }
    }
    return new DummyRank(levels - (int) Math.round(squares / span.size()), false);
  }

  /** Returns a batch whose variance at each level is one over its size. */
  private static Field random(Dummies dummies, int first) {
    double[] values = new double[dummies.levels() * BATCH];
    int[] words = new int[4];
    for (int k = 0; k < values.length; k++) {
      if (k % 4 == 0) {
        Philox.generate(0, Philox.EFFECTS_STREAM, k / 4, first, words);
      }
      values[k] = (Philox.uniform(words[k % 4]) - 0.5) * Math.sqrt(12.0 / dummies.size(k / BATCH));
    }
    return new Field(BATCH, List.of(values));
  }
}
