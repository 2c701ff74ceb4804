package org.spatialsur.internal.cli;

import org.spatialsur.io.internal.report.Escapes;

/**
 * The latest news of a stage of the work, with its times in nanoseconds.
 *
 * @param doneAtStart the steps that took no time here, such as those of a resumed study
 * @param total 0 if the stage's length is not known
 */
record StageClock(String name, long start, long doneAtStart, long heard, long done, long total) {
  private static final double SECOND = 1e9;

  static StageClock begin(String name, long done, long total, long now) {
    return new StageClock(name, now, done, now, done, total);
  }

  /** Goes on with this stage, unless the news is of another. */
  StageClock hear(String stage, long nowDone, long nowTotal, long now) {
    return stage.equals(name) && nowTotal == total && nowDone >= done
        ? new StageClock(name, start, doneAtStart, now, nowDone, total)
        : begin(stage, nowDone, nowTotal, now);
  }

  /** Gives the time left at the pace so far or, where there is no pace, the time spent. */
  String describe(long now) {
    String text = Escapes.plain(name) + (total > 0 ? ": " + 100 * done / total + "%" : "");
    if (now - start < SECOND) {
      return text;
    }
    double left =
        done == doneAtStart
            ? 0
            : (double) (heard - start) * (total - done) / (done - doneAtStart) - (now - heard);
    return left > 0
        ? text + ", about " + span(left) + " left"
        : text + ", " + span((double) (now - start)) + " so far";
  }

  private static String span(double nanoseconds) {
    long seconds = Math.max(1, Math.round(nanoseconds / SECOND));
    return seconds < 120 ? seconds + " s" : seconds / 60 + " min";
  }
}
