package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.function.Predicate;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;

/**
 * Chooses the column of an edge list that holds the links' numbers.
 *
 * @param others the columns that are neither ids nor an index
 */
record ValueColumn(List<String> names, List<String> firstRow, List<Integer> others) {
  /** Returns the column, or −1 for none, and warns if another might have been meant. */
  int choose(int firstId, LinkValueReader reading) {
    int weight = ColumnNames.weight(namesOf(others));
    if (weight >= 0) {
      return amid(others.get(weight), where(ColumnNames::isWeight), reading);
    }
    List<Integer> numeric = others.stream().filter(this::isNumeric).toList();
    List<Integer> later = others.stream().filter(column -> column > firstId).toList();
    List<Integer> distances = where(ColumnNames::isDistance);
    List<Integer> values = where(ColumnNames::isValue);
    if (reading.inverts() && !distances.isEmpty()) {
      return amid(distances.get(0), distances, reading);
    }
    if (!values.isEmpty()) {
      return amid(values.get(0), numeric, reading);
    }
    List<Integer> only = later.isEmpty() ? distances : later;
    if (only.size() == 1 && isNumeric(only.get(0))) {
      return amid(only.get(0), numeric, reading);
    }
    if (!later.isEmpty() || !numeric.isEmpty()) {
      reading
          .builder()
          .warn(
              "No column is named weight, so every link was given weight 1."
                  + offer(numeric, distances));
    }
    return -1;
  }

  private String offer(List<Integer> numeric, List<Integer> distances) {
    String choice =
        " To use one of %s, pass %s."
            .formatted(Names.list(namesOf(numeric)), IoOption.WEIGHTS_COLUMN);
    return (numeric.isEmpty() ? "" : choice)
        + (distances.isEmpty() ? "" : " For distances, see " + IoOption.LINK_VALUES + ".");
  }

  private int amid(int taken, List<Integer> rivals, LinkValueReader reading) {
    List<Integer> passed = rivals.stream().filter(column -> column != taken).toList();
    if (!passed.isEmpty()) {
      reading
          .builder()
          .warn(
              "The links' numbers were taken from column %s, and not from %s. Choose with %s."
                  .formatted(
                      names.get(taken), Names.list(namesOf(passed)), IoOption.WEIGHTS_COLUMN));
    }
    return taken;
  }

  /** An empty cell may belong to numbers too, and is then an error in its place. */
  private boolean isNumeric(int column) {
    String cell = column < firstRow.size() ? firstRow.get(column) : "";
    return cell.isEmpty() || WeightParser.isValue(cell) || Character.isDigit(cell.charAt(0));
  }

  private List<Integer> where(Predicate<String> test) {
    return others.stream().filter(column -> test.test(names.get(column))).toList();
  }

  private List<String> namesOf(List<Integer> columns) {
    return columns.stream().map(names::get).toList();
  }
}
