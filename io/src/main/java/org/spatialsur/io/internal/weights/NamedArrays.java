package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;

/** What the files of MATLAB and NumPy have in common: arrays by name, of which one is W. */
final class NamedArrays {
  private NamedArrays() {}

  /** Returns the name of the array that the user chose, or else of the only square one. */
  static String choose(
      Map<String, List<Long>> shapes, @Nullable String chosen, WeightsBuilder builder) {
    List<String> square =
        shapes.keySet().stream().filter(name -> isSquare(shapes.get(name))).toList();
    if (chosen != null ? square.contains(chosen) : square.size() == 1) {
      String name = chosen != null ? chosen : square.get(0);
      if (shapes.size() > 1) {
        builder.note("Read the matrix " + name + ".");
      }
      return name;
    }
    if (square.isEmpty()) {
      List<String> found =
          shapes.entrySet().stream()
              .map(array -> array.getKey() + " is " + size(array.getValue()))
              .toList();
      throw new InputException(
          "%s holds no square matrix of numbers%s. Save W as one, outside any structure, cell or table."
              .formatted(builder.source(), found.isEmpty() ? "" : " (" + Names.list(found) + ")"));
    }
    throw new InputException(
        "%s has %s. Choose among %s with %s."
            .formatted(
                builder.source(),
                chosen == null ? "several square matrices" : "no square matrix " + chosen,
                Names.list(square),
                IoOption.WEIGHTS_SHEET));
  }

  /** Returns a sparse matrix's number of units, if its entries vouch for it. */
  static int units(long side, long entries, String source) {
    if (side > Math.min(Integer.MAX_VALUE, 2 * entries + WeightsLimits.UNNAMED_UNITS)) {
      throw new InputException(
          "%s: %s rows with %s entries is past the limit of %s units without links. Check the matrix."
              .formatted(source, side, entries, WeightsLimits.UNNAMED_UNITS));
    }
    return (int) side;
  }

  static InputException damaged(String source) {
    return new InputException(source + " is cut short or damaged. Copy or save it again.");
  }

  private static boolean isSquare(@Nullable List<Long> shape) {
    return shape != null
        && shape.size() == 2
        && shape.get(0) > 1
        && shape.get(0).equals(shape.get(1));
  }

  private static String size(List<Long> shape) {
    return shape.isEmpty()
        ? "one value"
        : String.join(" by ", shape.stream().map(String::valueOf).toList());
  }
}
