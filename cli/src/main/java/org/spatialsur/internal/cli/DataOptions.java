package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.SpatialData;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.io.ShapeMap;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The table and the weights of a model command. */
final class DataOptions {
  @Mixin private TableSource table = new TableSource();
  @Mixin private WeightsOptions weights = new WeightsOptions();

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The column of periods, for a panel in long form.")
  private @Nullable String time;

  @Option(
      names = "--drop-missing",
      description = "Remove incomplete units from the table and from W, and list them.")
  private boolean dropMissing;

  @Option(
      names = "--unbalanced",
      description = "Let units be absent in some periods; each period has W among those present.")
  private boolean unbalanced;

  /** Reads the table and the weights, side by side where neither needs the other. */
  SpatialData load() {
    if (weights.isLeftOut()) {
      return describe(SpatialData.of(table.read(mapOptions())));
    }
    weights.check();
    checkPanelIds();
    Supplier<Table> reading = startReading();
    WeightsOptions.Loaded loaded = weights.load(reading, table.id());
    return join(reading.get(), loaded, buildsAny());
  }

  /** Returns the data without some new units, and the weights over all the units. */
  NewUnitInputs loadWithout(Table newUnits) {
    if (weights.isLeftOut()) {
      return new NewUnitInputs(load().holdingOut(newUnits), weights.with(List.of()));
    }
    weights.check();
    checkPanelIds();
    Table rows = table.read(mapOptions());
    Table both = rows.followedBy(newUnits);
    if (table.hasFile() && hasMap() && buildsAny()) {
      mapOptions().checkRowOrder(both, table.id());
    }
    boolean twice = NewUnitInputs.comesFromTable(weights.source(), table.id());
    WeightsOptions.Loaded first = weights.load(() -> twice ? rows : both, table.id());
    return new NewUnitInputs(
        join(rows, first, false).holdingOut(newUnits),
        twice ? weights.load(() -> both, table.id()) : first);
  }

  /** Whether the options give rival W; this reads nothing. */
  boolean comparesWeights() {
    return weights.source().compares();
  }

  /** Reads the table once, and returns each rival W's label with what joins the two when asked. */
  List<Map.Entry<String, Supplier<SpatialData>>> loadRivals() {
    weights.checkRivals();
    checkPanelIds();
    Supplier<Table> reading = startReading();
    List<RivalWeights> rivals = weights.source().rivals(reading, table.id());
    // What all of them need fails here, and not as the fault of one.
    weights.with(List.of());
    Table shared = reading.get();
    return rivals.stream()
        .map(
            rival ->
                Map.<String, Supplier<SpatialData>>entry(
                    rival.label(),
                    () -> join(shared, weights.with(rival.matrices().get()), rival.built())))
        .toList();
  }

  /** Without ids, W would be built among the rows, and fail for reasons that mislead. */
  private void checkPanelIds() {
    WeightsSource source = weights.source();
    boolean mayNameIds = hasMap() || !source.inputFiles().isEmpty();
    if (time != null && table.id() == null && source.build().needsTable() && !mayNameIds) {
      throw new InputException(
          "a panel needs a column that tells which unit each row belongs to. Name it with --id.");
    }
  }

  private Supplier<Table> startReading() {
    Supplier<Table> reading = () -> table.read(mapOptions());
    return table.hasFile() ? ParallelWork.beside(reading) : ParallelWork.later(reading);
  }

  private SpatialData join(Table rows, WeightsOptions.Loaded loaded, boolean built) {
    if (table.hasFile() && built && hasMap()) {
      mapOptions().checkRowOrder(rows, table.id());
    }
    return describe(
        SpatialData.of(rows, loaded.weights())
            .withErrorWeights(loaded.error())
            .withDurbinWeights(loaded.durbin())
            .withNormalization(weights.normalization()));
  }

  private SpatialData describe(SpatialData plain) {
    String id = table.id();
    SpatialData data = id == null ? plain : plain.withId(id);
    data = time == null ? data : data.withTime(time);
    data = unbalanced ? data.unbalanced() : data;
    return dropMissing ? data.droppingMissing() : data;
  }

  /** Returns every file that the options name, so that no output replaces one. */
  List<Path> inputFiles() {
    return Stream.concat(table.inputFiles().stream(), weights.inputFiles().stream()).toList();
  }

  /** Reads another table of the command, for which the same options hold. */
  Table read(Path file) {
    return table.options().read(file.toString(), mapOptions());
  }

  /** Whether {@code --map} was given; this reads nothing. */
  boolean hasMap() {
    return mapOptions().hasMap();
  }

  /** Returns the map, if there is one, with the ids that results have for its units. */
  Optional<ShapeMap> map() {
    if (!hasMap()) {
      return Optional.empty();
    }
    return Optional.of(mapOptions().namedMap(table.id()).orElseGet(this::mapWithImpliedIds));
  }

  private ShapeMap mapWithImpliedIds() {
    WeightsSource source = weights.source();
    ShapeMap map = mapOptions().map();
    return source.files().isEmpty() ? map : map.withIdsOf(source.read(source.files()).get(0));
  }

  /** Whether W, or a factor of it, is built and not read from a file. */
  private boolean buildsAny() {
    return weights.source().files().isEmpty() || weights.source().build().builds();
  }

  private MapOptions mapOptions() {
    return weights.source().mapOptions();
  }
}
