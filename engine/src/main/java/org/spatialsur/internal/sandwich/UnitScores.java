package org.spatialsur.internal.sandwich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.OuterProducts;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The units' scores {@code s_ia = (M·z_a)_i·r_i − (the unit's share of tr M·K_a)}, and the sum of
 * their outer products. A direction z_a needs the whole map, so with many regressors each is
 * computed several times, and only a band of the units' scores is kept.
 */
final class UnitScores {
  /** The most scores to hold at once, unless that takes too many passes. */
  private static final int MOST_HELD = 1 << 25;

  private static final int MOST_PASSES = 8;

  private final FittedCells fit;
  private final double[][] shares;
  private final DMatrixRMaj chain;
  private final List<Batch> batches = new ArrayList<>();

  /**
   * Some unknowns, and how to compute their scores side by side, but for the shares of θ's kernels.
   */
  private record Batch(int[] unknowns, Supplier<double[]> scores) {}

  /**
   * Prepares them.
   *
   * @param shares for each of θ's kernels, each unit's
   */
  UnitScores(FittedCells fit, double[][] shares) {
    this.fit = fit;
    this.shares = shares;
    chain = fit.kernels().chainOfTheta();
    fit.meanParameters().forEach(run -> batches.add(ofMeans(run)));
    IntStream.range(fit.kernels().terms().size(), shares.length)
        .forEach(
            k -> batches.add(new Batch(new int[] {fit.kernels().unknown(k)}, () -> ofError(k))));
  }

  private Batch ofMeans(int[] run) {
    return new Batch(run, () -> fit.byUnit(fit.directions(run), fit.weighted()));
  }

  /** Returns the batches of θ, followed by those of the covariances' elements. */
  private List<Batch> withElements() {
    List<Batch> all = new ArrayList<>(batches);
    SigmaScores ofSigma = new SigmaScores(fit);
    int first = fit.layout().size();
    fit.inRuns(IntStream.range(first, first + ofSigma.size()).toArray())
        .forEach(run -> all.add(new Batch(run, () -> ofElements(ofSigma, run))));
    return all;
  }

  private double[] ofError(int k) {
    Field own = fit.residuals().only(fit.layout().equation(fit.kernels().unknown(k)));
    Field direction = fit.kernels().times(fit.trial(), own).apply(k);
    return fit.byUnit(fit.acrossUnits(fit.trial(), direction), fit.weighted());
  }

  private double[] ofElements(SigmaScores ofSigma, int[] unknowns) {
    int[] codes = fit.units().codes();
    int first = unknowns[0] - fit.layout().size();
    double[] scores = new double[fit.units().groups() * unknowns.length];
    for (int cell = 0; cell < codes.length; cell++) {
      for (int j = 0; j < unknowns.length; j++) {
        scores[codes[cell] * unknowns.length + j] += ofSigma.at(first + j, cell);
      }
    }
    return scores;
  }

  /**
   * Returns {@code Σ_i s_ia·s_ib} over so many unknowns, with zeros for those that the model lacks.
   */
  DMatrixRMaj outerProducts(int size) {
    // An outcome's time lag gives the coefficients' scores shares of a trace, which are dense.
    boolean mayBeSparse =
        !fit.work().problem().design().isDynamic()
            && (double) fit.units().groups() * (size - fit.layout().coefficients()) <= MOST_HELD;
    return (mayBeSparse ? CoefficientScores.sparse(fit) : Optional.<CoefficientScores>empty())
        .map(coefficients -> outerProducts(size, coefficients))
        .orElseGet(() -> outerProducts(size, MOST_HELD));
  }

  /** Sums them on the coefficients' sparse bases, beside the few dense scores of the others. */
  private DMatrixRMaj outerProducts(int size, CoefficientScores coefficients) {
    int count = fit.layout().coefficients();
    int[][] cells = fit.units().members();
    List<Batch> others = new ArrayList<>();
    for (Batch batch : withElements()) {
      int[] own = Arrays.stream(batch.unknowns()).filter(a -> a >= count).toArray();
      if (own.length > 0) {
        others.add(own.length == batch.unknowns().length ? batch : ofMeans(own));
      }
    }
    List<double[]> held = others.stream().map(batch -> scores(batch, 0, cells.length)).toList();
    int shift = coefficients.width() - count;
    OuterProducts squares = new OuterProducts(size + shift);
    try (Progress.Steps steps = Progress.count("Summing the scores", cells.length)) {
      for (int next = 0; next < cells.length; next++) {
        int unit = next;
        squares.add(
            score -> {
              Arrays.stream(cells[unit]).forEach(cell -> coefficients.add(cell, score));
              for (int k = 0; k < held.size(); k++) {
                int[] unknowns = others.get(k).unknowns();
                for (int j = 0; j < unknowns.length; j++) {
                  score[unknowns[j] + shift] = held.get(k)[unit * unknowns.length + j];
                }
              }
            });
        steps.advance(1);
      }
    }
    DMatrixRMaj toUnknowns = new DMatrixRMaj(size, size + shift);
    CommonOps_DDRM.insert(coefficients.onBases(CommonOps_DDRM.identity(count)), toUnknowns, 0, 0);
    IntStream.range(count, size).forEach(a -> toUnknowns.set(a, a + shift, 1));
    return Symmetric.sandwich(toUnknowns, squares.sum());
  }

  /** The same with a limit on the scores that are held at once. */
  DMatrixRMaj outerProducts(int size, int mostHeld) {
    List<Batch> all = withElements();
    int[] order = all.stream().flatMapToInt(batch -> Arrays.stream(batch.unknowns())).toArray();
    int units = fit.units().groups();
    int band = band(mostHeld, order.length);
    DMatrixRMaj sum = new DMatrixRMaj(order.length, order.length);
    for (int from = 0; from < units; from += band) {
      CommonOps_DDRM.addEquals(sum, ofBand(all, from, Math.min(units, from + band)));
    }
    DMatrixRMaj products = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(sum, products, order, order.length, order, order.length);
    return products;
  }

  /** Gives each band's scores of θ, a row for each unit, with the number of its first unit. */
  void forEachBand(ObjIntConsumer<double[][]> visitor) {
    int units = fit.units().groups();
    int band = band(MOST_HELD, fit.layout().size());
    for (int from = 0; from < units; from += band) {
      double[][] rows = new double[Math.min(band, units - from)][fit.layout().size()];
      for (Batch batch : batches) {
        fit.work().problem().stopIfCancelled();
        int[] unknowns = batch.unknowns();
        double[] scores = scores(batch, from, from + rows.length);
        for (int i = 0; i < rows.length; i++) {
          for (int j = 0; j < unknowns.length; j++) {
            rows[i][unknowns[j]] = scores[i * unknowns.length + j];
          }
        }
      }
      visitor.accept(rows, from);
    }
  }

  private int band(int mostHeld, int width) {
    return Math.max(mostHeld / width, (fit.units().groups() - 1) / MOST_PASSES + 1);
  }

  private DMatrixRMaj ofBand(List<Batch> all, int from, int to) {
    ComputeEngine engine = fit.work().device().engine();
    List<Block> blocks = new ArrayList<>();
    for (Batch batch : all) {
      fit.work().problem().stopIfCancelled();
      blocks.add(engine.upload(to - from, 1, batch.unknowns().length, scores(batch, from, to)));
    }
    DMatrixRMaj products = engine.crossProduct(blocks);
    blocks.forEach(Block::close);
    return products;
  }

  private double[] scores(Batch batch, int from, int to) {
    int width = batch.unknowns().length;
    double[] all = batch.scores().get();
    double[] scores =
        (to - from) * width == all.length ? all : Arrays.copyOfRange(all, from * width, to * width);
    for (int j = 0; j < width && batch.unknowns()[j] < fit.layout().size(); j++) {
      for (int k = 0; k < shares.length; k++) {
        double weight = chain.get(batch.unknowns()[j], k);
        for (int unit = from; weight != 0 && unit < to; unit++) {
          scores[(unit - from) * width + j] -= weight * shares[k][unit];
        }
      }
    }
    return scores;
  }
}
