package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.ProgressListener;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Checkpoint;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.Study.Cell;
import org.spatialsur.simulation.StudyResult;
import org.spatialsur.simulation.StudyResult.TableResult;

/** Runs a study's cells one after another, skipping those that a checkpoint has. */
public final class StudyRun {
  /** How a study is run. */
  public record Options(
      int replications, long seed, int threads, Checkpoint checkpoint, ProgressListener listener) {}

  private record Job(String table, Cell cell, Plan plan, long seed, String key) {}

  private final Options options;
  private final Map<Normalization, Operators> operators = new EnumMap<>(Normalization.class);
  private final Thread caller = Thread.currentThread();
  private final AtomicLong done = new AtomicLong();
  private long total;

  /** Prepares one run. */
  public StudyRun(Options options) {
    this.options = options;
  }

  /** Checks every cell before it starts the first, so that a mistake shows at once. */
  public StudyResult run(Study study, Function<Cell, GivenOptions> recipes) {
    List<List<Job>> jobs =
        study.tables().stream()
            .map(
                table ->
                    table.cells().stream()
                        .map(c -> job(table.name(), c, recipes.apply(c)))
                        .toList())
            .toList();
    long pending = jobs.stream().flatMap(List::stream).filter(job -> kept(job).isEmpty()).count();
    total = pending * options.replications();
    List<TableResult> tables = new ArrayList<>();
    for (Study.Part table : study.tables()) {
      List<Job> own = jobs.get(tables.size());
      List<CellResult> cells = own.stream().map(this::result).toList();
      List<Model> models = own.stream().map(job -> job.plan().generator().truth().model()).toList();
      tables.add(
          new TableResult(
              table.name(), table.title(), cells, Comparison.correctChoices(cells, models)));
    }
    return new StudyResult(
        study.name(), study.title(), options.replications(), options.seed(), tables);
  }

  private Job job(String table, Cell cell, GivenOptions recipe) {
    return at(
        table,
        cell,
        () -> {
          Plan plan = Plan.of(recipe);
          plan.generator().checkRanges(operators(plan));
          long seed = Fingerprint.seed(options.seed(), table, cell.labels());
          String key = Fingerprint.of(plan.generator(), seed, options.replications());
          return new Job(table, cell, plan, seed, key);
        });
  }

  private CellResult result(Job job) {
    CellResult result = kept(job).orElseGet(() -> at(job.table(), job.cell(), () -> compute(job)));
    return Comparison.compare(result, job.cell(), options.replications());
  }

  private Optional<CellResult> kept(Job job) {
    return options.checkpoint().find(job.key());
  }

  private CellResult compute(Job job) {
    CellResult result =
        new CellRun(job.plan(), job.seed(), operators(job.plan()))
            .run(job.cell().labels(), options.replications(), options.threads(), this::step);
    options.checkpoint().save(job.key(), result);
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
    options.listener().progress("replications", done.get(), total);
    if (options.listener().isCancelled()) {
      throw new CancellationException("The study was cancelled.");
    }
  }

  private Operators operators(Plan plan) {
    return operators.computeIfAbsent(plan.generator().recipe().get(Key.NORMALIZE), Operators::new);
  }

  private static <T> T at(String table, Cell cell, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      String place = cell.labels().isEmpty() ? "" : ", cell " + cell.labels();
      throw new InputException("Table " + table + place + ": " + e.getMessage(), e);
    }
  }
}
