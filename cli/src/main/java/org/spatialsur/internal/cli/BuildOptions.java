package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.WeightsProduct;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** All the options that build W, and the product of two. */
final class BuildOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Mixin private MapOptions map = new MapOptions();
  @Mixin private GroupOptions groups = new GroupOptions();

  @Option(
      names = "--product",
      paramLabel = "KIND",
      description =
          "Multiply the two W that the options give: elementwise (cell by cell) or matrix (neighbours of neighbours).")
  private @Nullable Kind product;

  /** What {@code --product} names. */
  enum Kind {
    ELEMENTWISE,
    MATRIX
  }

  MapOptions map() {
    return map;
  }

  /** Whether any option asks for weights to be built. */
  boolean builds() {
    return map.builds() || groups.isGiven();
  }

  boolean multiplies() {
    return product != null;
  }

  boolean needsTable() {
    return map.needsTable() || groups.isGiven();
  }

  /**
   * Refuses options that give more or fewer W than are wanted.
   *
   * @param fileFactors how many factors of a product the files would be
   */
  void check(boolean compares, int fileFactors) {
    // Beside --product, the two kinds of W exclude each other no more than in a comparison.
    map.check(compares || multiplies());
    long ways =
        fileFactors
            + Stream.of(!map.contiguous(null).isEmpty(), map.distances().links(), groups.isGiven())
                .filter(given -> given)
                .count();
    if (multiplies() && ways != 2) {
      throw new InputException(
          "--product multiplies two W, but the options give %s. Give two of --weights FILE (which may come twice), --contiguity, --groups, and distances by --knn, --distance-band or --inverse-distance. For more, save a product with weights --save."
              .formatted(ways));
    }
    if (multiplies() && !compares && map.distances().hasTwoRules()) {
      throw new InputException(
          "--knn and --distance-band give one factor of --product. Leave out one or the other, or save one with weights --save and name it with --weights.");
    }
    if (!multiplies() && !compares && groups.isGiven() && map.builds()) {
      throw new InputException(
          "--groups gives W, and other options would build another. " + MapOptions.CHOOSE);
    }
  }

  /** Returns each W that the options ask for; a map alone asks for none. */
  List<RivalWeights> rivals(Supplier<Table> table, @Nullable String id) {
    return Stream.concat(map.rivals(table, id).stream(), groups.rivals(map, table, id).stream())
        .toList();
  }

  /** Returns the products of the two factors, of which files come first. */
  List<RivalWeights> products(
      List<WeightsFactor> files, Supplier<Table> table, @Nullable String id) {
    if (map.hasMap() && needsTable()) {
      map.checkRowOrder(table.get(), id);
    }
    List<WeightsFactor> factors = new ArrayList<>(files);
    if (!map.contiguous(id).isEmpty()) {
      factors.add(new WeightsFactor(map::contiguous, this::attributes, null));
    }
    DistanceOptions distances = map.distances();
    if (distances.links() && !distances.linksAllPairs()) {
      factors.add(ofDistances(table, null));
    }
    if (groups.isGiven()) {
      factors.add(
          new WeightsFactor(
              ids -> groups.rivals(map, table, ids),
              () -> table.get().columnNames(),
              (by, first, ids) -> by.of(first, groups.groups(map, table, ids))));
    }
    if (distances.linksAllPairs()) {
      factors.add(
          ofDistances(
              table,
              (by, first, ids) ->
                  by.of(first, distances.points(() -> map.shapes(ids), table, ids))));
    }
    WeightsProduct by =
        product == Kind.MATRIX ? WeightsProduct.matrix() : WeightsProduct.elementwise();
    return factors
        .get(0)
        .times(factors.get(1), OtherFlags.dropsMissing(mixin) ? by.droppingMissing() : by, id);
  }

  private WeightsFactor ofDistances(
      Supplier<Table> table, WeightsFactor.@Nullable AllPairs allPairs) {
    return new WeightsFactor(
        ids -> map.distances().rivals(() -> map.shapes(ids), table, ids),
        () -> map.needsTable() ? table.get().columnNames() : attributes(),
        allPairs);
  }

  private List<String> attributes() {
    return map.map().attributes().columnNames();
  }
}
