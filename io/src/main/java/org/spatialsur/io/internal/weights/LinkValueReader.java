package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.internal.IoOption;

/** Turns the numbers of one file into weights, in the way that the user chose, and says how. */
final class LinkValueReader {
  private static final double ROUNDED_ROW_SUM = 0.02;

  private final WeightsBuilder builder;
  private final @Nullable LinkValues choice;
  private final WeightParser decimals = new WeightParser();
  private boolean warnedOfDistances;
  private List<String> onlyNeighbours = List.of();

  /** Without a choice, the numbers are taken as given. */
  LinkValueReader(WeightsBuilder builder, @Nullable LinkValues choice) {
    this.builder = builder;
    this.choice = choice;
  }

  WeightsBuilder builder() {
    return builder;
  }

  /** Whether the user said that the numbers are distances. */
  boolean inverts() {
    return choice == LinkValues.INVERSE;
  }

  /** Returns a cell's weight, or NaN if it holds no finite number, which only the diagonal may. */
  double numberOrNaN(CellCursor cell) {
    return decimals.read(cell);
  }

  /** Says how the column with this name, or else the third, is read, and warns of distances. */
  void explainColumn(String name, int units, LinkList links, boolean oftenDistances) {
    if (choice != null && choice != LinkValues.AS_GIVEN) {
      return;
    }
    String column = name.isEmpty() ? "The third column" : "Column " + name;
    builder.note(column + " was read as the weights themselves.");
    if (choice == null && oftenDistances && !looksLikeWeights(units, links)) {
      warnOfDistances(column + " may hold distances");
    }
  }

  /** Returns the weights, with a warning for each sign that they are not the W that was meant. */
  Weights examined(Weights weights) {
    SuspectWeights suspect = new SuspectWeights(weights);
    boolean oneWay = suspect.isOneWay();
    if (oneWay) {
      builder.warnOfOneWayLinks(
          "No link has a reverse, as when only one triangle of a matrix is filled or a list gives each pair once.",
          IoOption.SYMMETRIZE);
    } else if (!onlyNeighbours.isEmpty()) {
      builder.warn(
          "These units are neighbours of others but have no links of their own: %s. The file may be cut short; if it lists each pair once, pass %s."
              .formatted(Names.list(onlyNeighbours), IoOption.SYMMETRIZE));
    }
    if (choice == null && !warnedOfDistances && suspect.holdsDistances(oneWay)) {
      warnOfDistances(
          "The numbers link all units and obey the triangle inequality, so they look like distances");
    }
    if (inverts() && suspect.holes(oneWay) > 0) {
      builder.warn(
          "Nearly all units have a distance between them, but %s with zero or none got no link. Give units in one place a small distance."
              .formatted(Listing.counted(suspect.holes(oneWay), "pair", "pairs")));
    }
    if (suspect.endsInTotals()) {
      builder.warn(
          "The last row and column hold the sums of the others, and were read as a unit. If they are totals, remove them.");
    }
    return builder.withLaterRemarks(weights);
  }

  /** Records the units of a list that start no link, which {@link #examined} explains. */
  void setOnlyNeighbours(List<String> ids) {
    onlyNeighbours = ids;
  }

  private void warnOfDistances(String finding) {
    warnedOfDistances = true;
    builder.warn(
        finding
            + ", which as weights would favour far neighbours. Choose with "
            + IoOption.LINK_VALUES.with(LinkValues.INVERSE)
            + ", binary or as-given.");
  }

  Weights labelled(List<String> ids, LinkList links) {
    convert(ids, links);
    return links.build(builder, ids, true);
  }

  Weights unlabelled(int units, LinkList links) {
    List<String> ids = WeightsBuilder.numberedIds(1, units);
    convert(ids, links);
    return links.build(builder, ids, false);
  }

  private void convert(List<String> ids, LinkList links) {
    decimals.finish(builder);
    clearDiagonal(ids, links);
    if (choice == null || choice == LinkValues.AS_GIVEN) {
      return;
    }
    boolean binary = choice == LinkValues.BINARY;
    builder.note(
        binary
            ? "Every link was given weight 1, whatever its number in the file."
            : "The numbers were read as distances d, and the weights are 1/d.");
    for (int k = 0; k < links.size(); k++) {
      double value = links.value(k);
      if (links.from(k) == links.to(k) || value < 0 || !Double.isFinite(value)) {
        continue;
      }
      if (!binary && value == 0) {
        throw new InputException(
            "%s: the distance from %s to %s is zero, which has no inverse. Correct it, or pass %s."
                .formatted(
                    builder.source(),
                    ids.get(links.from(k)),
                    ids.get(links.to(k)),
                    IoOption.LINK_VALUES.with(LinkValues.BINARY)));
      }
      links.setValue(k, binary ? 1 : 1 / value);
    }
  }

  /** One over a distance of zero leaves Inf or an error on the diagonal, and some leave a blank. */
  private void clearDiagonal(List<String> ids, LinkList links) {
    int count = 0;
    int first = 0;
    for (int k = 0; k < links.size(); k++) {
      if (links.from(k) == links.to(k) && !Double.isFinite(links.value(k))) {
        first = count++ == 0 ? links.from(k) : first;
        links.setValue(k, 0);
      }
    }
    if (count > 0) {
      builder.warn(
          "Left out %s on the diagonal without a finite number, as no unit is its own neighbour (first at %s)."
              .formatted(Listing.counted(count, "entry", "entries"), ids.get(first)));
    }
  }

  /** Equal values, and rows that sum to one, are not distances. */
  private static boolean looksLikeWeights(int units, LinkList links) {
    double[] sums = new double[units];
    double first = Double.NaN;
    boolean equal = true;
    for (int k = 0; k < links.size(); k++) {
      if (links.from(k) != links.to(k)) {
        first = Double.isNaN(first) ? links.value(k) : first;
        equal &= links.value(k) == first;
        sums[links.from(k)] += links.value(k);
      }
    }
    return equal
        || Arrays.stream(sums).allMatch(sum -> sum == 0 || Math.abs(sum - 1) < ROUNDED_ROW_SUM);
  }
}
