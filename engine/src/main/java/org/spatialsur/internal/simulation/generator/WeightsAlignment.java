package org.spatialsur.internal.simulation.generator;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Puts weights matrices in the order of the first one's units. */
final class WeightsAlignment {
  private final WeightsData first;
  private final int equations;
  private final IdentityHashMap<Weights, SparseMatrix> aligned = new IdentityHashMap<>();

  WeightsAlignment(WeightsData first, int equations) {
    this.first = first;
    this.equations = equations;
  }

  /** Returns an option's matrix for each equation, or {@code otherwise} if it has none. */
  List<SparseMatrix> perEquation(
      GivenOptions options,
      OptionDeclaration<?, List<Weights>> option,
      List<SparseMatrix> otherwise) {
    List<Weights> given = options.get(option);
    if (given.isEmpty()) {
      return otherwise;
    }
    if (given.size() != 1 && given.size() != equations) {
      throw new InputException(
          option
              + " has "
              + given.size()
              + " matrices for "
              + equations
              + " equations. Give one for all, or one for each.");
    }
    return IntStream.range(0, equations)
        .mapToObj(g -> aligned.computeIfAbsent(given.get(g % given.size()), this::align))
        .toList();
  }

  private SparseMatrix align(Weights weights) {
    WeightsData other = WeightsData.of(weights);
    if (other.matrix().entries() == 0) {
      throw new InputException(other.source() + " has no links. Give the units neighbours.");
    }
    if (other.units() != first.units()) {
      throw mismatch(other, other.units() + " units against " + first.units());
    }
    if (other.equals(first) || !other.labelled() || !first.labelled()) {
      return other.matrix();
    }
    Map<String, Integer> positions = new HashMap<>();
    other.ids().forEach(id -> positions.put(id, positions.size()));
    int[] order = new int[first.units()];
    for (int unit = 0; unit < order.length; unit++) {
      Integer position = positions.get(first.ids().get(unit));
      if (position == null) {
        throw mismatch(other, "it lacks id " + first.ids().get(unit));
      }
      order[unit] = position;
    }
    return SparseMatrices.permute(other.matrix(), order);
  }

  private InputException mismatch(Weights other, String cause) {
    return new InputException(
        other.source()
            + " does not have the units of "
            + first.source()
            + ": "
            + cause
            + ". All the weights of a simulation must cover the same units.");
  }
}
