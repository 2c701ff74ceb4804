package org.spatialsur.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spatialsur.Model;
import org.spatialsur.Strategy;
import org.spatialsur.internal.simulation.experiment.Measure;
import org.spatialsur.simulation.Study.Published;

/** Sets figures beside published ones, cell by cell and on average. */
final class PublishedComparison {
  private PublishedComparison() {}

  /** Adds the published figures. One that has no counterpart is kept, with no value of ours. */
  static CellResult compare(CellResult ours, Study.Cell cell, int replications) {
    List<Figure> figures = new ArrayList<>(ours.figures());
    for (Published published : cell.published()) {
      int index = indexOf(figures, published.subject(), published.measure());
      if (index < 0) {
        index = figures.size();
        figures.add(absent(published, replications));
      }
      figures.set(index, beside(figures.get(index), published.value(), published.replications()));
    }
    return new CellResult(cell.labels(), figures, ours.failures());
  }

  /** Averages, for each strategy that all cells use, the share of choices of the true model. */
  static List<Figure> correctChoices(List<CellResult> cells, List<Model> trueModels) {
    List<Figure> averages = new ArrayList<>();
    for (Strategy strategy : Strategy.values()) {
      List<Figure> correct = new ArrayList<>();
      for (int c = 0; c < cells.size(); c++) {
        List<Figure> figures = cells.get(c).figures();
        int index =
            indexOf(figures, strategy.toString(), Measure.choiceOf(trueModels.get(c)).toString());
        if (index >= 0) {
          correct.add(figures.get(index));
        }
      }
      if (correct.size() == cells.size()) {
        averages.add(average(strategy, correct));
      }
    }
    return averages;
  }

  private static Figure average(Strategy strategy, List<Figure> shares) {
    int count = shares.size();
    return new Figure(
        strategy.toString(),
        "correct",
        sum(shares, Figure::value) / count,
        Math.sqrt(sum(shares, f -> f.standardError() * f.standardError())) / count,
        shares.stream().mapToInt(Figure::replications).sum(),
        shares.stream().mapToInt(Figure::failed).sum(),
        sum(shares, Figure::published) / count,
        Math.sqrt(sum(shares, f -> f.differenceError() * f.differenceError())) / count);
  }

  private static double sum(List<Figure> figures, ToDoubleFunction<Figure> part) {
    return figures.stream().mapToDouble(part).sum();
  }

  private static Figure absent(Published published, int replications) {
    double none = Double.NaN;
    return new Figure(
        published.subject(), published.measure(), none, none, 0, replications, none, none);
  }

  private static Figure beside(Figure ours, double published, int theirCount) {
    double ourCount = ours.replications();
    double spread = ours.standardError() * Math.sqrt(ourCount);
    if (Measure.named(ours.measure()).filter(Measure::isShare).isPresent()) {
      // Pooled, because a share of 0 or 1 has no spread of its own.
      double pooled = (ours.value() * ourCount + published * theirCount) / (ourCount + theirCount);
      spread = Math.sqrt(pooled * (1 - pooled));
    }
    return new Figure(
        ours.subject(),
        ours.measure(),
        ours.value(),
        ours.standardError(),
        ours.replications(),
        ours.failed(),
        published,
        spread * Math.sqrt(1 / ourCount + 1.0 / theirCount));
  }

  private static int indexOf(List<Figure> figures, String subject, String measure) {
    return IntStream.range(0, figures.size())
        .filter(i -> figures.get(i).subject().equals(subject))
        .filter(i -> figures.get(i).measure().equals(measure))
        .findFirst()
        .orElse(-1);
  }
}
