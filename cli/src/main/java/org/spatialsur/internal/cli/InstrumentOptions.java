package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.SpatialSur;
import picocli.CommandLine.Option;

/** The options of the estimators that use instruments. */
final class InstrumentOptions {
  /** Commas separate terms, except in backquotes. */
  static final String BETWEEN_TERMS = ",(?=([^`]*`[^`]*`)*[^`]*$)";

  @Option(
      names = "--instrument-lags",
      paramLabel = "K",
      description = "3SLS and GMM: lags of the regressors to use; default 2, or 3 for sdm and gnm.")
  private @Nullable Integer instrumentLags;

  @Option(
      names = "--shared-instruments",
      description = "3SLS and GMM: give every equation the instruments of all.")
  private boolean sharedInstruments;

  @Option(
      names = "--endogenous",
      split = BETWEEN_TERMS,
      splitSynopsisLabel = ",",
      paramLabel = "TERM",
      description = "3SLS and GMM: the endogenous regressors.")
  private List<String> endogenous = new ArrayList<>();

  @Option(
      names = "--instruments",
      split = BETWEEN_TERMS,
      splitSynopsisLabel = ",",
      paramLabel = "TERM",
      description = "3SLS and GMM: outside instruments.")
  private List<String> instruments = new ArrayList<>();

  SpatialSur configure(SpatialSur start) {
    SpatialSur sur = start.withEndogenous(terms(endogenous)).withInstruments(terms(instruments));
    sur = instrumentLags == null ? sur : sur.withInstrumentLags(instrumentLags);
    return sharedInstruments ? sur.withSharedInstruments() : sur;
  }

  /** The comma of L(x, 2), or one in a text, has split its term, which is put together again. */
  static String[] terms(List<String> words) {
    List<String> terms = new ArrayList<>();
    String open = "";
    for (String word : words) {
      open += word;
      String plain = open.replaceAll("`[^`]*`|\"[^\"]*\"?|'[^']*'?", "");
      if (plain.replace("(", "").length() < plain.replace(")", "").length()) {
        open += ",";
      } else {
        terms.add(open.strip());
        open = "";
      }
    }
    if (!open.isEmpty()) {
      terms.add(open.substring(0, open.length() - 1).strip());
    }
    return terms.toArray(String[]::new);
  }
}
