package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A fit among others.
 *
 * @param label heads its columns; empty for a fit that stands alone
 * @param weights the name of its weights; empty if the comparison is of models alone
 */
record LabelledFit(String label, String weights, FitDocument document) {
  FitSummary fit() {
    return document.fit();
  }

  /**
   * Returns each of the fits' remarks once, after the labels of those that have it.
   *
   * @param ofAll what goes before a remark that all of them have
   */
  static List<String> remarks(
      List<LabelledFit> fits, String ofAll, Function<LabelledFit, List<String>> remarks) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (LabelledFit fit : fits) {
      remarks
          .apply(fit)
          .forEach(
              text -> labels.computeIfAbsent(text, unused -> new ArrayList<>()).add(fit.label()));
    }
    List<String> texts = new ArrayList<>();
    labels.forEach(
        (text, owners) ->
            texts.add(
                (owners.size() == fits.size() ? ofAll : String.join(", ", owners) + ": ") + text));
    return texts;
  }
}
