package org.spatialsur.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.simulation.experiment.CellFingerprint;
import org.spatialsur.internal.simulation.experiment.CellPlan;
import org.spatialsur.internal.simulation.experiment.CellRun;
import org.spatialsur.internal.simulation.experiment.CellSummary;
import org.spatialsur.internal.simulation.experiment.SharedOperators;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.simulation.Study.Cell;
import org.spatialsur.simulation.StudyResult.TableResult;

/** Runs a study's cells one after another, skipping those that a checkpoint has. */
final class StudyRun {
  private record PlannedCell(String table, Cell cell, CellPlan plan, long seed, String key) {}

  private final int replications;
  private final long seed;
  private final int threads;
  private final Checkpoint checkpoint;
  private final ProgressListener listener;
  private final SharedOperators operators = new SharedOperators();
  private final Thread caller = Thread.currentThread();
  private final AtomicLong done = new AtomicLong();
  private long total;

  StudyRun(
      int replications, long seed, int threads, Checkpoint checkpoint, ProgressListener listener) {
    this.replications = replications;
    this.seed = seed;
    this.threads = threads;
    this.checkpoint = checkpoint;
    this.listener = listener;
  }

  /** Checks every cell before it starts the first, so that a mistake shows at once. */
  StudyResult run(Study study) {
    List<List<PlannedCell>> planned =
        study.tables().stream()
            .map(table -> table.cells().stream().map(c -> plan(table.name(), c)).toList())
            .toList();
    long pending =
        planned.stream().flatMap(List::stream).filter(next -> kept(next).isEmpty()).count();
    total = pending * replications;
    List<TableResult> tables = new ArrayList<>();
    for (Study.Part table : study.tables()) {
      List<PlannedCell> own = planned.get(tables.size());
      List<CellResult> cells = own.stream().map(this::result).toList();
      List<Model> models = own.stream().map(next -> next.plan().trueModel()).toList();
      tables.add(
          new TableResult(
              table.name(),
              table.title(),
              cells,
              PublishedComparison.correctChoices(cells, models)));
    }
    return new StudyResult(study.name(), study.title(), replications, seed, tables);
  }

  private PlannedCell plan(String table, Cell cell) {
    long own = CellFingerprint.seed(seed, table, cell.labels());
    CellPlan plan = at(table, cell, () -> CellPlan.of(options(cell), own, operators));
    return new PlannedCell(table, cell, plan, own, CellFingerprint.of(plan, own, replications));
  }

  private CellResult result(PlannedCell next) {
    CellResult result =
        kept(next).orElseGet(() -> at(next.table(), next.cell(), () -> compute(next)));
    return PublishedComparison.compare(result, next.cell(), replications);
  }

  private Optional<CellResult> kept(PlannedCell next) {
    return checkpoint.find(next.key());
  }

  private CellResult compute(PlannedCell next) {
    CellSummary summary =
        new CellRun(next.plan(), next.seed(), operators).run(replications, threads, this::step);
    CellResult result =
        new CellResult(
            next.cell().labels(),
            summary.figures().stream().map(StudyRun::figure).toList(),
            summary.failures().stream().map(StudyRun::failure).toList());
    checkpoint.save(next.key(), result);
    report();
    return result;
  }

  private void step() {
    done.incrementAndGet();
    if (Thread.currentThread().equals(caller)) {
      report();
    }
  }

  private void report() {
    listener.progress("replications", done.get(), total);
    Progress.stopIfCancelled(listener);
  }

  private static Figure figure(CellSummary.Measured each) {
    return new Figure(
        each.subject(),
        each.measure().toString(),
        each.value(),
        each.standardError(),
        each.replications(),
        each.failed(),
        Double.NaN,
        Double.NaN);
  }

  private static CellResult.Failure failure(CellSummary.FailureCount each) {
    return new CellResult.Failure(each.analysis(), each.count(), each.firstMessage());
  }

  private static GivenOptions options(Cell cell) {
    return cell.simulation().options().plus(cell.evaluation().options());
  }

  /** Does work on a cell, and adds its place to what the work refuses. */
  private static <T> T at(String table, Cell cell, Supplier<T> work) {
    try {
      return options(cell).worded(work);
    } catch (InputException e) {
      String place = cell.labels().isEmpty() ? "" : ", cell " + cell.labels();
      throw new InputException("Table " + table + place + ": " + e.getMessage(), e);
    }
  }
}
