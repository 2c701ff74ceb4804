package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Weights;
import org.spatialsur.io.WeightsProduct;

/**
 * One way of giving W, as a factor of {@code --product}.
 *
 * @param choices gives its W, or several to compare, for a column of ids
 * @param columns those of the table or the map that it is built from
 * @param allPairs multiplies by it without building it, if it may link too many pairs for that
 */
record WeightsFactor(
    Function<@Nullable String, List<RivalWeights>> choices,
    Supplier<List<String>> columns,
    @Nullable AllPairs allPairs) {

  /** Multiplies a W by weights that follow from a rule. */
  interface AllPairs {
    Weights multiply(WeightsProduct product, Weights first, @Nullable String id);
  }

  static WeightsFactor ofFiles(List<RivalWeights> files) {
    return new WeightsFactor(id -> files, List::of, null);
  }

  /** Returns the product of each of its W with each of another's. */
  List<RivalWeights> times(WeightsFactor second, WeightsProduct product, @Nullable String id) {
    List<RivalWeights> products = new ArrayList<>();
    List<RivalWeights> others = second.choices.apply(id);
    for (RivalWeights first : choices.apply(id)) {
      for (int k = 0; k < others.size(); k++) {
        int choice = k;
        products.add(
            new RivalWeights(
                first.label() + " × " + others.get(k).label(),
                first.built() || others.get(k).built(),
                () -> List.of(second.multiply(product, first.only(), choice, id))));
      }
    }
    return products;
  }

  private Weights multiply(WeightsProduct product, Weights first, int choice, @Nullable String id) {
    String ids = id == null ? columnNamedBy(first) : id;
    return allPairs == null
        ? product.of(first, choices.apply(ids).get(choice).only())
        : allPairs.multiply(product, first, ids);
  }

  /** A fit matches rows by the column that its weights name, and so must the second factor. */
  private @Nullable String columnNamedBy(Weights first) {
    String wanted = first.idColumn();
    if (wanted.isEmpty()) {
      return null;
    }
    List<String> alike = columns.get().stream().filter(wanted::equalsIgnoreCase).toList();
    return alike.contains(wanted) ? wanted : alike.size() == 1 ? alike.get(0) : null;
  }
}
