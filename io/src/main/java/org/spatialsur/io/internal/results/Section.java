package org.spatialsur.io.internal.results;

import java.util.Optional;
import org.spatialsur.RunInfo;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/** A part that a fit's report may have. */
public interface Section {
  /** Says it for people; a suffix to its heading tells several fits apart. */
  void describe(Page page, String suffix);

  /** Says only what the tables of fits side by side leave out. */
  default void describeRest(Page page, String suffix) {
    describe(page, suffix);
  }

  /** Writes its JSON fields. */
  void json(Json json);

  /** Writes its rows of the tidy table. */
  default void rows(TidyRows rows) {}

  /** Returns its own notes and warnings, if it can have any. */
  default Optional<RunInfo> run() {
    return Optional.empty();
  }
}
