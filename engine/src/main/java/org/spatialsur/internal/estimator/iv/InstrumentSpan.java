package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/** An orthonormal basis of one equation's instruments, as compressed columns and as recipes. */
final class InstrumentSpan {
  private final CrossProducts sample;
  private final List<Stratum> strata;
  private final Span span = new Span();
  private final Set<DataColumn> tried = new HashSet<>();
  private final List<DataColumn> added = new ArrayList<>();

  InstrumentSpan(CrossProducts sample, List<Stratum> strata) {
    this.sample = sample;
    this.strata = strata;
  }

  /** Adds those instruments that do not repeat earlier ones. */
  void add(List<DataColumn> terms) {
    // The order of the sample's own columns keeps the short vectors triangular.
    List<DataColumn> fresh =
        terms.stream()
            .filter(tried::add)
            .sorted(Comparator.comparingInt(term -> term.lags().size()))
            .toList();
    sample.addTo(span, strata, fresh).stream().mapToObj(fresh::get).forEach(added::add);
  }

  int size() {
    return span.size();
  }

  /** Returns the basis as rows. */
  DMatrixRMaj basis() {
    return rows(span.basis(), compressed(DataColumn.CONSTANT).length);
  }

  /** Returns the recipes of the basis as rows. */
  DMatrixRMaj recipes() {
    return rows(
        sample.recipes(added, IntStream.range(0, size()).mapToObj(span::origin).toList()),
        sample.width());
  }

  /** The first {@code included} instruments are the equation's own regressors. */
  FirstStage.Regression regress(String name, DataColumn term, int included, double residualDf) {
    double[] regressor = compressed(term);
    double[] slopes =
        span.basis().stream()
            .skip(included)
            .mapToDouble(direction -> Vectors.dot(direction, regressor))
            .toArray();
    Span.Split split = span.split(regressor);
    return new FirstStage.Regression(
        name,
        slopes,
        Vectors.plus(
            sample.recipe(term), -1, sample.recipes(added, List.of(split.coefficients())).get(0)),
        Math.pow(split.distance(), 2),
        residualDf);
  }

  private double[] compressed(DataColumn term) {
    return CrossProducts.compress(strata, sample.recipe(term));
  }

  private static DMatrixRMaj rows(List<double[]> rows, int length) {
    return rows.isEmpty()
        ? new DMatrixRMaj(0, length)
        : new DMatrixRMaj(rows.toArray(double[][]::new));
  }
}
