package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.message.Refusals;
import picocli.CommandLine.Option;

/** The options that let parameters differ between groups of observations. */
final class RegimeOptions {
  @Option(
      names = "--regimes",
      paramLabel = "COLUMN",
      description = "Let the coefficients differ by this column's levels.")
  private @Nullable String column;

  @Option(
      names = "--common-terms",
      paramLabel = "TERM,...",
      description = "With --regimes: terms whose coefficients all regimes share.")
  private List<String> common = new ArrayList<>();

  @Option(
      names = "--spatial-regimes",
      description =
          "With --regimes: the spatial parameters differ too; each regime is fitted on its own part of the map.")
  private boolean spatial;

  SpatialSur configure(SpatialSur sur) {
    if (column == null) {
      Refusals.refuseIf(
          spatial || !common.isEmpty(),
          (spatial ? "--spatial-regimes" : "--common-terms") + " needs regimes.",
          "Name their column with --regimes.");
      return sur;
    }
    Refusals.refuseIf(
        spatial && !common.isEmpty(),
        "--common-terms cannot go with --spatial-regimes, which fits each regime apart from the others.",
        "Remove one of the two options.");
    return spatial
        ? sur.withSpatialRegimes(column)
        : sur.withRegimes(
            column, common.stream().flatMap(RegimeOptions::terms).toArray(String[]::new));
  }

  /** Commas separate terms, except in backquotes and in calls such as L(x, 2). */
  private static Stream<String> terms(String list) {
    List<String> terms = new ArrayList<>();
    int start = 0;
    int depth = 0;
    boolean quoted = false;
    for (int at = 0; at < list.length(); at++) {
      char next = list.charAt(at);
      quoted ^= next == '`';
      depth += quoted ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
      if (next == ',' && depth == 0 && !quoted) {
        terms.add(list.substring(start, at));
        start = at + 1;
      }
    }
    terms.add(list.substring(start));
    return terms.stream().map(String::strip);
  }
}
