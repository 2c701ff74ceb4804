package org.spatialsur.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.io.Groups;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that builds weights from the membership of groups. */
final class GroupOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--groups",
      paramLabel = "COLUMNS",
      description =
          "Link the units that agree in these columns of the table or the map, such as state.")
  private @Nullable String groups;

  boolean isGiven() {
    return groups != null;
  }

  /** Returns the W of the groups, if they are asked for. */
  List<RivalWeights> rivals(MapOptions map, Supplier<Table> table, @Nullable String id) {
    return groups == null
        ? List.of()
        : List.of(RivalWeights.of("groups " + groups, () -> groups(map, table, id).weights()));
  }

  /** Reads them from {@code --data}, or from the map if only that has the columns. */
  Groups groups(MapOptions map, Supplier<Table> table, @Nullable String id) {
    List<String> columns = CoordinateColumns.names("--groups", Objects.requireNonNull(groups));
    Table rows = table.get();
    String ids = id;
    boolean hasData = OtherFlags.valueOf(mixin, "--data") != null;
    if (map.hasMap() && !(hasData && rows.columnNames().containsAll(columns))) {
      Table attributes = map.map().attributes();
      if (attributes.columnNames().containsAll(columns)) {
        ids = OtherFlags.valueOf(mixin, "--map-id") instanceof String named ? named : id;
        if (ids == null) {
          map.map().checkRowOrder(rows);
        }
        rows = map.shapes(id).attributes();
      }
    }
    Groups found = ids == null ? Groups.of(rows, columns) : Groups.of(rows, columns, ids);
    return OtherFlags.dropsMissing(mixin) ? found.droppingMissing() : found;
  }
}
