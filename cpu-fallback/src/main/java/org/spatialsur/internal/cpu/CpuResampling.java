package org.spatialsur.internal.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.Resampling;

/** Makes a bootstrap's draws, a few side by side, in arrays that later ones use again. */
final class CpuResampling {
  /** The share of the heap that threads may fill with draws of their own. */
  private static final double HEAP_SHARE = 0.4;

  private final Workers workers;

  /** The values that the draws in hand may take. */
  private final double room;

  private final Queue<Desk> idle = new ConcurrentLinkedQueue<>();
  private final Queue<RowResampling> idleRows = new ConcurrentLinkedQueue<>();

  /** The threads and the spare arrays for one group of draws at a time. */
  private record Desk(Workers workers, CpuEngine engine, Recycler recycler) {}

  CpuResampling(Workers workers, long heapBytes) {
    this.workers = workers;
    room = HEAP_SHARE * heapBytes / Double.BYTES;
  }

  List<Resampling.Products> products(Resampling plan, int first, int count) {
    return (plan.isFactored() ? byRows(plan, first, count) : byBlocks(plan, first, count))
        .subList(0, count);
  }

  private List<Resampling.Products> byRows(Resampling plan, int first, int count) {
    int width = lanesFor(plan.valuesOfAllSteps());
    int groups = Workers.pieces(count, width);
    Resampling.Products[] products = new Resampling.Products[groups * width];
    new Workers(threadsFor(Resampling.MANY * plan.valuesOfAllSteps()))
        .run(
            groups,
            count * plan.valuesOfDraw(),
            () ->
                group -> {
                  RowResampling rows = idleRows.poll();
                  if (rows == null || !rows.serves(plan)) {
                    rows = new RowResampling(plan, width);
                  }
                  List<Resampling.Products> own = rows.products(plan, first + group * width);
                  System.arraycopy(
                      own.toArray(Resampling.Products[]::new), 0, products, group * width, width);
                  idleRows.add(rows);
                });
    return List.of(products);
  }

  /** A heap that is too small for all lanes is mostly taken by the factors, so lanes take less. */
  private int lanesFor(long values) {
    double lanes = room / values;
    return lanes >= Resampling.MANY
        ? Resampling.MANY
        : Integer.highestOneBit((int) Math.max(1, lanes / 2));
  }

  /** Returns how many threads have room for this many values each. */
  private int threadsFor(long values) {
    return (int) Math.max(1, Math.min(workers.threads(), room / values));
  }

  private List<Resampling.Products> byBlocks(Resampling plan, int first, int count) {
    int width = plan.width();
    int groups = Workers.pieces(count, width);
    boolean apart = threadsFor(width * plan.valuesOfDraw()) == workers.threads();
    Resampling.Products[] products = new Resampling.Products[groups * width];
    (apart ? workers : Workers.SERIAL)
        .run(
            groups,
            count * plan.valuesOfDraw(),
            () ->
                group -> {
                  Desk desk = desk(apart ? Workers.SERIAL : workers);
                  ofGroup(plan, first + group * width, desk, products, group * width);
                  idle.add(desk);
                });
    return List.of(products);
  }

  private Desk desk(Workers team) {
    Desk desk = idle.poll();
    return desk != null && desk.workers.equals(team)
        ? desk
        : new Desk(team, new CpuEngine(team), new Recycler());
  }

  private static void ofGroup(
      Resampling plan, int first, Desk desk, Resampling.Products[] products, int at) {
    List<Block> columns = plan.derivation().apply(desk.engine, drawn(plan, first, desk));
    DMatrixRMaj withFixed = desk.engine.crossProduct(columns, plan.fixed());
    List<DMatrixRMaj> among = LaneProducts.of(columns, desk.workers);
    columns.forEach(Block::close);
    for (int r = 0; r < among.size(); r++) {
      products[at + r] = Resampling.Products.of(withFixed, among.size(), r, among.get(r));
    }
  }

  private static List<Block> drawn(Resampling plan, int first, Desk desk) {
    Block source = plan.source();
    double[] values = CpuBlock.valuesOf(source);
    int width = plan.width();
    List<Block> drawn = new ArrayList<>();
    for (int j = 0; j < source.columns(); j++) {
      drawn.add(CpuBlock.unfilled(plan.fixed(), width, desk.recycler));
    }
    int rows = plan.fixed().rows();
    desk.workers.run(
        Workers.pieces(rows, Workers.CHUNK),
        (long) width * values.length,
        () -> {
          int[] picks = new int[Workers.CHUNK * width];
          return chunk -> {
            int from = chunk * Workers.CHUNK;
            int to = Math.min(rows, from + Workers.CHUNK);
            plan.resampler().pick(first, width, from, to, picks);
            for (int j = 0; j < drawn.size(); j++) {
              double[] column = CpuBlock.valuesOf(drawn.get(j));
              gather(picks, values, drawn.size(), j, column, from * width, to * width);
            }
          };
        });
    return drawn;
  }

  private static void gather(
      int[] picks, double[] values, int columns, int j, double[] column, int from, int to) {
    for (int k = from; k < to; k++) {
      column[k] = values[picks[k - from] * columns + j];
    }
  }
}
