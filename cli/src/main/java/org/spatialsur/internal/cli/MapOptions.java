package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.TextForms;
import org.spatialsur.io.Contiguity;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.TableFormat;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A map, and the options that build weights from it or from a table's coordinates. */
final class MapOptions {
  /** The remedy for two kinds of W. */
  static final String CHOOSE =
      "Leave out one or the other, or in fit and impacts add --compare-weights to have both. --product multiplies two W.";

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "A shapefile, GeoPackage, GeoJSON or the like: to build W from, to draw on, and without --data the table.")
  private @Nullable Path file;

  @Option(
      names = "--map-id",
      paramLabel = "COLUMN",
      description = "The map's attribute with the ids, if it is not named as --id is.")
  private @Nullable String mapId;

  @Option(
      names = "--contiguity",
      split = ",",
      paramLabel = "RULE",
      description = "Link polygons that share a point (queen, the default) or an edge (rook).")
  private List<Rule> contiguity = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "Contiguity: link units K steps apart.")
  private @Nullable Integer order;

  @Option(
      names = "--lower-orders",
      description = "With --order: also link those fewer steps apart.")
  private boolean lowerOrders;

  @Option(
      names = "--snap",
      paramLabel = "DISTANCE",
      description = "Contiguity: bridge gaps of this width, in the map's units.")
  private @Nullable Double snap;

  @Mixin private DistanceOptions distances = new DistanceOptions();

  @Mixin private LayerOptions layers = new LayerOptions();

  @Mixin private EncodingOption encoding = new EncodingOption();

  private @Nullable ShapeMap map;

  /** What {@code --contiguity} names. */
  enum Rule {
    QUEEN,
    ROOK
  }

  EncodingOption encoding() {
    return encoding;
  }

  LayerOptions layers() {
    return layers;
  }

  boolean hasMap() {
    return file != null;
  }

  /** Whether any option asks for weights to be built. */
  boolean builds() {
    return byContiguity() || distances.links() || distances.needsTable();
  }

  boolean needsTable() {
    return distances.needsTable();
  }

  List<Path> inputFiles() {
    return file == null ? List.of() : ShapeMap.filesOf(file);
  }

  /** Returns the map with its record numbers as ids; it is read only once. */
  synchronized ShapeMap map() {
    if (file == null) {
      throw new InputException(
          "building weights needs --map FILE or, for distances, --coordinates X,Y with --data.");
    }
    if (map == null) {
      map = layers.readMap(file, attributeFormat());
    }
    return map;
  }

  /** Returns the map with the ids that the options name, if they name any. */
  Optional<ShapeMap> namedMap(@Nullable String id) {
    if (mapId == null
        && id != null
        && map().attributes().columnNames().stream().noneMatch(name -> TextForms.same(name, id))) {
      throw new InputException(
          "%s has no attribute %s. Name the one with the ids by --map-id: %s."
              .formatted(file, id, Names.list(map().attributes().columnNames())));
    }
    return Optional.ofNullable(mapId == null ? id : mapId).map(map()::withId);
  }

  /** Checks a table whose rows go with the shapes by order, unless the options name ids. */
  void checkRowOrder(Table table, @Nullable String id) {
    if (id == null && mapId == null && (byContiguity() || !needsTable())) {
      map().checkRowOrder(table);
    }
  }

  /** Whether a flag has several values. */
  boolean hasList() {
    return contiguity.size() > 1 || distances.hasList();
  }

  /** Refuses options that would do nothing, or that only a comparison can have together. */
  void check(boolean compares) {
    refuse(
        !compares && byContiguity() && distances.links(),
        "contiguity and distance options exclude each other. " + CHOOSE);
    distances.check(compares);
    layers.check();
    refuse(
        Set.copyOf(contiguity).size() < contiguity.size(),
        "--contiguity names a rule twice. Name each once.");
    refuse(lowerOrders && order == null, "--lower-orders needs --order. Add it.");
    refuse(mapId != null && file == null, "--map-id needs --map. Add it.");
  }

  /** Returns each W that the options ask for; a map alone asks for none. */
  List<RivalWeights> rivals(Supplier<Table> table, @Nullable String id) {
    return Stream.concat(
            contiguous(id).stream(), distances.rivals(() -> shapes(id), table, id).stream())
        .toList();
  }

  DistanceOptions distances() {
    return distances;
  }

  /** Returns each W that the options of contiguity ask for. */
  List<RivalWeights> contiguous(@Nullable String id) {
    List<Rule> rules = contiguity.isEmpty() && byContiguity() ? List.of(Rule.QUEEN) : contiguity;
    return rules.stream().map(rule -> contiguous(rule, id)).toList();
  }

  /** Returns the W of a rule of contiguity. */
  RivalWeights contiguous(Rule rule, @Nullable String id) {
    return RivalWeights.of(
        rule.name().toLowerCase(Locale.ROOT), () -> contiguity(rule).of(shapes(id)));
  }

  /** Attributes that are the table may hold numbers as text. */
  private TableFormat attributeFormat() {
    return layers.valueOf("--data") == null && layers.valueOf("--decimal") instanceof String mark
        ? TableOptions.withDecimalMark(encoding.format(), mark)
        : encoding.format();
  }

  private Contiguity contiguity(Rule named) {
    Contiguity rule = named == Rule.ROOK ? Contiguity.rook() : Contiguity.queen();
    rule = rule.withOrder(order == null ? 1 : order).withSnap(snap == null ? 0 : snap);
    return lowerOrders ? rule.withLowerOrders() : rule;
  }

  /** Returns the map with the ids that the options name, or else with its record numbers. */
  ShapeMap shapes(@Nullable String id) {
    return namedMap(id).orElseGet(this::map);
  }

  private boolean byContiguity() {
    return !contiguity.isEmpty() || order != null || lowerOrders || snap != null;
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }
}
