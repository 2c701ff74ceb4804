package org.spatialsur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.BlockRows;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.Resampler;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.compute.Substitution;
import org.spatialsur.internal.compute.TraceMoments;

/** What every compute engine must do: agree with plain loops, at sizes that fit no tile. */
public abstract class ComputeEngineContract {
  private static final double TOLERANCE = 1e-10;
  private static final long SEED = 0x9ABCDEF012345678L;

  private ComputeEngine engine;

  /** Opens the engine under test, once for each case. */
  protected abstract ComputeEngine open();

  @BeforeEach
  protected void openEngine() {
    engine = open();
  }

  @AfterEach
  protected void closeEngine() {
    if (engine != null) {
      engine.close();
    }
  }

  @Test
  protected void keepsABlockApartFromItsDownloads() {
    Block block = EngineInputs.block(engine, 33, 2, 3, 1);
    Arrays.fill(engine.download(block), 0);
    assertThat(engine.download(block)).containsExactly(EngineInputs.values(33 * 2 * 3, 1));
    assertThat(List.of(block.rows(), block.periods(), block.columns())).containsExactly(33, 2, 3);
    block.close();
    block.close();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "31, 1, 2",
    "33, 1, 3",
    "33, 2, 2",
    "33, 5, 1",
    "31, 2, 3",
    "33, 1, 7",
    "33, 1, 12",
    "31, 3, 7",
    "300, 1, 10",
    "256, 1, 8",
    "257, 1, 13",
    "31, 10, 13",
    "1100, 1, 1"
  })
  protected void multipliesAndSolves(int rows, int periods, int columns) {
    for (boolean equalWeights : new boolean[] {true, false}) {
      SparseMatrix matrix = EngineInputs.matrix(rows, equalWeights);
      DeviceMatrix w = engine.upload(matrix);
      Block block = EngineInputs.block(engine, rows, periods, columns, 2);
      double[] x = engine.download(block);
      double[] zero = new double[x.length];
      assertThat(w.size()).isEqualTo(rows);
      for (double beta : new double[] {0, 1.5}) {
        double[] expected = PlainLoops.step(matrix, new Recurrence.Step(-0.7, beta, 0, 0), x, x, x);
        assertBlock(engine.multiply(w, -0.7, block, beta), block, columns, expected);
      }
      for (int steps : new int[] {1, 2, 5}) {
        Recurrence iteration = EngineInputs.recurrence(steps);
        double[] expected = PlainLoops.iterates(matrix, iteration, zero, x).get(steps);
        assertBlock(engine.solve(w, block, iteration), block, columns, expected);
      }
      assertThat(engine.download(block)).isEqualTo(x);
    }
  }

  @Test
  protected void multipliesByAMatrixWithoutEntries() {
    DeviceMatrix w = engine.upload(new SparseMatrix(new int[3], new int[0], new double[0]));
    Block x = engine.upload(2, 1, 2, new double[] {1, 2, 3, 4});
    assertBlock(engine.multiply(w, 5, x, 2), x, 2, new double[] {2, 4, 6, 8});
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 1", "31, 1, 2, 3", "33, 3, 5, 2", "257, 1, 33, 7", "1100, 2, 4, 1"})
  protected void combinesAndCrosses(int rows, int periods, int columns, int others) {
    List<Block> blocks =
        List.of(
            EngineInputs.block(engine, rows, periods, columns, 3),
            EngineInputs.block(engine, rows, periods, 1, 4),
            EngineInputs.block(engine, rows, periods, 2, 5));
    Block right = EngineInputs.block(engine, rows, periods, others, 6);
    DMatrixRMaj z = dense(blocks);

    DMatrixRMaj gram = engine.crossProduct(blocks);
    assertMatrix(gram, CommonOps_DDRM.multTransA(z, z, null));
    assertThat(CommonOps_DDRM.transpose(gram, null).data).isEqualTo(gram.data);
    assertMatrix(
        engine.crossProduct(blocks, right),
        CommonOps_DDRM.multTransA(z, dense(List.of(right)), null));

    double[] values = EngineInputs.values(z.numCols * others, 7);
    for (double cut : new double[] {0, 0.7, 1}) {
      double[] kept = Arrays.stream(values).map(v -> Math.abs(v) < cut ? 0 : v).toArray();
      DMatrixRMaj coefficients = DMatrixRMaj.wrap(z.numCols, others, kept);
      double[] expected = CommonOps_DDRM.mult(z, coefficients, null).data;
      assertBlock(engine.combine(blocks, coefficients), right, others, expected);
      int[] chosen = {rows - 1, 0, rows / 2};
      assertThat(engine.combineAt(chosen, blocks, coefficients))
          .containsExactly(BlockRows.select(right, expected, chosen), within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 8, 256",
    "31, 8, 24, 256",
    "33, 0, 8, 512",
    "256, 16, 8, 256",
    "257, 0, 16, 256",
    "1100, 40, 8, 512"
  })
  protected void takesTraceMoments(int rows, int first, int count, int bandRows) {
    Probes probes = new Probes(SEED, first, count, bandRows);
    Recurrence basis = EngineInputs.recurrence(4);
    for (boolean equalWeights : new boolean[] {true, false}) {
      SparseMatrix matrix = EngineInputs.matrix(rows, equalWeights);
      DeviceMatrix w = engine.upload(matrix);
      for (boolean paired : new boolean[] {true, false}) {
        TraceMoments expected = PlainLoops.traceMoments(matrix, basis, probes, paired);
        TraceMoments actual = engine.traceMoments(w, basis, probes, paired);
        assertClose(actual.cross(), expected.cross());
        assertClose(actual.squares(), expected.squares());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 0, 1", "8, 7, 31", "13, 4294967280, 33", "6, 0, 1100", "41, 3, 257"})
  protected void drawsImpacts(int parameters, long first, int count) {
    ImpactDistribution distribution = EngineInputs.distribution(parameters);
    double[] expected = PlainLoops.impacts(distribution, SEED, first, count);
    double[] actual = new double[expected.length];
    Arrays.fill(actual, 99);
    engine.drawImpacts(distribution, SEED, first, count, actual);
    assertClose(actual, expected);
    if (count > 100) {
      assertThat(Arrays.stream(actual).filter(Double::isNaN).count())
          .isBetween(1L, actual.length / 2L);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, false, false",
    "33, 5, 11, false, false",
    "300, 0, 3, true, false",
    "4200, 8, 2, false, false",
    "33, 5, 65, false, true",
    "300, 0, 3, true, true"
  })
  protected void resamples(int rows, int first, int count, boolean byCoins, boolean factored) {
    int[] groups = byCoins ? IntStream.range(0, rows).map(i -> 7 * i % 290).toArray() : null;
    Resampler resampler = new Resampler(SEED, rows, groups);
    SparseMatrix matrix = EngineInputs.matrix(rows, false);
    DeviceMatrix w = engine.upload(matrix);
    Recurrence iteration = EngineInputs.recurrence(factored ? 1 : 3);
    Substitution factors = factored ? scaling(rows, iteration.steps().get(0).source()) : null;
    Block table = EngineInputs.block(engine, resampler.choices(), 1, 2, 1);
    Block fixed = EngineInputs.block(engine, rows, 1, 3, 2);
    Resampling.Derivation derivation =
        new Resampling.Derivation(
            List.of(
                new Resampling.Step(1, w, null, null),
                new Resampling.Step(2, w, iteration, factors)),
            List.of(3, 0));
    List<Resampling.Products> products =
        engine.resample(new Resampling(resampler, table, derivation, fixed), first, count);

    assertThat(products).hasSize(count);
    DMatrixRMaj values = dense(List.of(table));
    for (int r = 0; r < count; r++) {
      int[] picks = picks(resampler, first + r);
      double[] kept = Arrays.stream(picks).mapToDouble(i -> values.get(i, 0)).toArray();
      double[] x = Arrays.stream(picks).mapToDouble(i -> values.get(i, 1)).toArray();
      double[] lagged = PlainLoops.step(matrix, new Recurrence.Step(1, 0, 0, 0), x, x, x);
      double[] solved =
          PlainLoops.iterates(matrix, iteration, new double[rows], lagged).get(factored ? 1 : 3);
      DMatrixRMaj v = new DMatrixRMaj(new double[][] {solved, kept});
      assertMatrix(products.get(r).among(), CommonOps_DDRM.multTransB(v, v, null));
      assertMatrix(
          products.get(r).withFixed(), CommonOps_DDRM.mult(v, dense(List.of(fixed)), null));
    }
  }

  /** Returns factors that only scale, as one step from zero does. */
  private static Substitution scaling(int rows, double factor) {
    double[] scales = new double[rows];
    Arrays.fill(scales, factor);
    return new Substitution(
        IntStream.range(0, rows).toArray(), scales, new int[rows + 1], new int[0], new double[0]);
  }

  /** Returns one draw's rows, from the generator's words and signs. */
  private static int[] picks(Resampler resampler, int draw) {
    int rows = resampler.rows();
    int[] groups = resampler.groups();
    double[] signs = Philox.signs(SEED, Philox.RESAMPLING_STREAM, draw, rows, 1);
    int[] words = new int[4];
    int[] picks = new int[rows];
    for (int i = 0; i < rows; i++) {
      Philox.generate(SEED, Philox.RESAMPLING_STREAM, draw, i / 4, words);
      picks[i] =
          groups == null
              ? (int) (Philox.uniform(words[i % 4]) * rows)
              : i + (signs[groups[i]] < 0 ? rows : 0);
    }
    return picks;
  }

  private DMatrixRMaj dense(List<Block> blocks) {
    return CommonOps_DDRM.concatColumnsMulti(
        blocks.stream()
            .map(b -> DMatrixRMaj.wrap(b.rows() * b.periods(), b.columns(), engine.download(b)))
            .toArray(DMatrixRMaj[]::new));
  }

  private void assertBlock(Block actual, Block like, int columns, double[] expected) {
    assertThat(List.of(actual.rows(), actual.periods(), actual.columns()))
        .containsExactly(like.rows(), like.periods(), columns);
    assertClose(engine.download(actual), expected);
    actual.close();
  }

  private static void assertMatrix(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(actual.numRows).isEqualTo(expected.numRows);
    assertClose(actual.data, expected.data);
  }

  /** The tolerance is relative to the largest value, and NaN matches only NaN. */
  private static void assertClose(double[] actual, double[] expected) {
    double scale = Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    assertArrayEquals(expected, actual, TOLERANCE * scale);
  }
}
