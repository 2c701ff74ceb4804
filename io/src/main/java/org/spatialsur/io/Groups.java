package org.spatialsur.io;

import java.util.List;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.io.internal.units.GroupLinks;
import org.spatialsur.io.internal.units.UnitRows;
import org.spatialsur.io.internal.units.UnitValues;

/**
 * A group for each unit, such as its state, from which weights are built. Units are in one group if
 * they agree in all the columns. Immutable.
 *
 * <pre>{@code
 * Weights w = Groups.of(table, List.of("state"), "FIPS").weights();
 * }</pre>
 */
public final class Groups {
  private final UnitValues units;
  private final boolean dropMissing;

  private Groups(UnitValues units, boolean dropMissing) {
    this.units = units;
    this.dropMissing = dropMissing;
  }

  /** Takes a unit from each row. */
  public static Groups of(Table table, List<String> columns) {
    return ofRows(UnitRows.ofLevels(table, columns, null));
  }

  /** The same with a column of ids, which may repeat, as in a panel, if the groups do too. */
  public static Groups of(Table table, List<String> columns, String id) {
    return ofRows(UnitRows.ofLevels(table, columns, id));
  }

  private static Groups ofRows(UnitRows rows) {
    return new Groups(
        rows.constant("Give each unit one group, such as its first period's."), false);
  }

  /**
   * Leaves out the units that lack a group, with a warning. A fit on the weights drops their rows.
   */
  public Groups droppingMissing() {
    return new Groups(units, true);
  }

  /** Links each unit to all others of its group, with weight 1. One that is alone is an island. */
  public Weights weights() {
    return links().all();
  }

  /** Returns the weights of all pairs, to be worked out for those that another W links. */
  WeightsProduct.Pairs pairs() {
    GroupLinks links = links();
    return new WeightsProduct.Pairs(links.withoutLinks(), links::weight);
  }

  private GroupLinks links() {
    return new GroupLinks(units.requireComplete(dropMissing, "Fill in the groups"));
  }
}
