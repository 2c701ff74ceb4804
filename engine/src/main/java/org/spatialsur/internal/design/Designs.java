package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Builds a design. */
public final class Designs {
  private Designs() {}

  /** Matches the table to the weights, and evaluates the formula and the outside instruments. */
  public static Design build(Settings settings, DataSettings data) {
    Formula formula = Formula.parse(settings.formula(), settings.instruments());
    if (settings.byPeriod() && data.time() == null) {
      throw new InputException(
          Option.BY_PERIOD
              + " needs a panel. Name its column of periods with "
              + Option.TIME
              + ".");
    }
    if (data.weights().isEmpty()) {
      throw new InputException("There are no weights. Give one matrix, or one for each equation.");
    }
    TableData table = TableData.of(data.table());
    Set<String> columns = formula.columns();
    // An unknown column is the likeliest slip, so it is reported before any other.
    columns.forEach(table::column);
    Remarks remarks = new Remarks();
    MatchedSample sample = new MatchedSample(data, columns, remarks);
    SampleLayout layout = sample.layout();
    Blueprint blueprint = new Blueprint(settings, formula, table, sample, remarks);
    List<Equation> equations = blueprint.equations();
    List<SparseMatrix> lag = matrices(Option.WEIGHTS, data.weights(), equations.size(), sample);
    List<String> periods = settings.byPeriod() ? List.of("") : layout.periods();
    return new Design(
        layout.units(),
        periods,
        Observations.balanced(layout.units(), periods),
        List.of(),
        equations,
        lag,
        data.errorWeights().isEmpty()
            ? lag
            : matrices(Option.ERROR_WEIGHTS, data.errorWeights(), equations.size(), sample),
        data.durbinWeights().isEmpty()
            ? lag
            : matrices(Option.DURBIN_WEIGHTS, data.durbinWeights(), equations.size(), sample),
        layout.matchedBy(),
        layout.droppedUnits(),
        remarks.notes(),
        remarks.warnings(),
        blueprint::reevaluate);
  }

  /** Tells whether the formula or the instruments have a {@code W(x)} term. */
  public static boolean hasLaggedTerms(Settings settings) {
    return Formula.parse(settings.formula(), settings.instruments()).hasLaggedTerms();
  }

  private static List<SparseMatrix> matrices(
      OptionKey option, List<Weights> given, int equations, MatchedSample sample) {
    if (given.size() != 1 && given.size() != equations) {
      throw new InputException(
          "%s is given %s times for %s. Give it once for all equations, or once for each."
              .formatted(
                  option, given.size(), Listing.counted(equations, "equation", "equations")));
    }
    List<SparseMatrix> matrices = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      matrices.add(sample.matrix(given.get(given.size() == 1 ? 0 : g)));
    }
    return List.copyOf(matrices);
  }
}
