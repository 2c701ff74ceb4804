package org.spatialsur.io.internal.results;

import org.spatialsur.Model;

/** One model under one W, as it is given to a comparison. */
public sealed interface ComparisonEntry {
  /** Returns the name of the weights; empty if the comparison is of models alone. */
  String weights();

  /** Returns the model. */
  Model model();

  /** One that has estimates. */
  record Fitted(String weights, FitDocument document) implements ComparisonEntry {
    @Override
    public Model model() {
      return document.fit().model();
    }
  }

  /** One that has none. */
  record Failed(String weights, Model model, String reason) implements ComparisonEntry {}
}
