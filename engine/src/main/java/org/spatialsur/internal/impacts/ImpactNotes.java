package org.spatialsur.internal.impacts;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.internal.design.TimeShift;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;

/** Says what impacts leave out, treat in a way of their own, or know only roughly. */
final class ImpactNotes {
  private static final double NOTICEABLE_ERROR = 0.01;

  private ImpactNotes() {}

  /** Returns the variables that are not to be listed, and notes them. */
  static Set<String> unlisted(List<ImpactTerm> terms, boolean periodDummies, Remarks remarks) {
    Set<String> dummies =
        terms.stream()
            .filter(term -> term.periodDummy() && !periodDummies)
            .map(ImpactTerm::variable)
            .collect(Collectors.toSet());
    if (!dummies.isEmpty()) {
      remarks.note(
          "The impacts leave out %s; %s lists them."
              .formatted(
                  Listing.counted(dummies.size(), "period dummy", "period dummies"),
                  Option.PERIOD_DUMMIES));
    }
    return dummies;
  }

  /** Warns of columns whose time lag is inside other arithmetic. */
  static void hiddenLags(ParameterLayout layout, Remarks remarks) {
    List<String> names =
        shifts(layout)
            .filter(TimeShift::sourceReadsPast)
            .map(TimeShift::source)
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      remarks.warn(
          "A time lag inside other arithmetic makes a variable of its own, whose impacts count from the period in which that column changes: %s. To have it count as a time lag, put L outermost, as in L(log(x)) or L(I(x^2))."
              .formatted(Names.list(names)));
    }
  }

  /** Warns of outcomes that are regressors in the same period, through which nothing is traced. */
  static void simultaneousOutcomes(FittedModel fitted, Remarks remarks) {
    Set<String> outcomes =
        fitted.problem().design().equations().stream()
            .map(equation -> equation.response().name())
            .collect(Collectors.toSet());
    shifts(fitted.layout())
        .filter(shift -> shift.periods() == 0 && outcomes.contains(shift.source()))
        .forEach(
            shift ->
                remarks.warn(
                    "An outcome is also a regressor in the same period: ",
                    shift.source(),
                    ". As a regressor it is held fixed, so the long run, the path and the largest root leave out what passes through it."));
  }

  static void probing(String subject, double relativeError, Remarks remarks) {
    String text =
        subject
            + " came from probes, with a typical error below "
            + Numbers.brief(100 * relativeError)
            + "%.";
    if (relativeError > NOTICEABLE_ERROR) {
      remarks.warn(text);
    } else if (relativeError > 0) {
      remarks.note(text);
    }
  }

  private static Stream<TimeShift> shifts(ParameterLayout layout) {
    return DynamicSystem.slots(layout).stream()
        .map(slot -> DynamicSystem.shift(slot.regressor().variable().whole()));
  }
}
