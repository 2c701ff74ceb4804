package org.spatialsur.io.internal.results;

import java.util.List;
import org.spatialsur.Fit;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The largest root of a fit with the time lag of an outcome. */
record RootSection(double root) implements Section {
  /** Returns the section, if the fit has a root. */
  static List<Section> of(Fit fit) {
    return fit.largestRoot().stream().<Section>mapToObj(RootSection::new).toList();
  }

  @Override
  public void describe(Page page, String suffix) {
    page.paragraph(
        "The largest root of the system is "
            + Numerals.significant(root)
            + (root < 1
                ? ". It is below 1, so the system is stable."
                : ". It is not below 1, so the system is not stable: shocks do not die out, and there is no long run."));
  }

  @Override
  public void describeRest(Page page, String suffix) {}

  @Override
  public void json(Json json) {
    json.number("largest_root", root).flag("stable", root < 1);
  }

  @Override
  public void rows(TidyRows rows) {
    rows.statistic("", "largest_root", root);
  }
}
