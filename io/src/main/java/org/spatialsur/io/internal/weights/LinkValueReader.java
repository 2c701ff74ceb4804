package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.internal.IoOption;

/** Turns the numbers of one file into weights, in the way that the user chose, and says how. */
final class LinkValueReader {
  private static final double ROUNDED_ROW_SUM = 0.02;

  private final WeightsBuilder builder;
  private final @Nullable LinkValues choice;
  private final WeightParser decimals = new WeightParser();

  /** Without a choice, the numbers are taken as given. */
  LinkValueReader(WeightsBuilder builder, @Nullable LinkValues choice) {
    this.builder = builder;
    this.choice = choice;
  }

  WeightsBuilder builder() {
    return builder;
  }

  double number(FieldCursor fields) {
    return decimals.read(fields);
  }

  /** Says how a third column is read, and warns if it may well hold distances. */
  void explainThirdColumn(int units, LinkList links, boolean oftenDistances) {
    if (choice != null && choice != LinkValues.AS_GIVEN) {
      return;
    }
    builder.note("The third column was read as the weights themselves.");
    if (choice == null && oftenDistances && !looksLikeWeights(units, links)) {
      builder.warn(
          "The third column may hold distances, which as weights would favour far neighbours. Choose with "
              + IoOption.LINK_VALUES.with(LinkValues.BINARY)
              + ", inverse or as-given.");
    }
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
