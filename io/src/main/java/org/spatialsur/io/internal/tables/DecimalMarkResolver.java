package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/**
 * Settles each column's decimal mark: the user's, else that of its own unambiguous cells, else that
 * of the rest of the file. A column that stays in doubt is an error only if it is used.
 */
final class DecimalMarkResolver {
  private final TableBuilder table;
  private final char chosen;
  private final boolean pointByDefault;
  private final List<String> withCommas = new ArrayList<>();
  private final List<String> withThousands = new ArrayList<>();
  private final List<String> percentages = new ArrayList<>();

  /**
   * Starts on a table.
   *
   * @param pointByDefault whether 1.234 is a fraction when nothing else in the file speaks
   */
  DecimalMarkResolver(TableBuilder table, char chosen, boolean pointByDefault) {
    this.table = table;
    this.chosen = chosen;
    this.pointByDefault = pointByDefault;
  }

  /** Settles the columns, and returns the table with them added. */
  TableBuilder settle(List<String> names, List<RawColumn> raw, Remarks remarks) {
    List<Integer> unsettled = new ArrayList<>();
    List<DecimalMarkEvidence> evidence = new ArrayList<>();
    boolean commas = chosen == ',' || !pointByDefault;
    for (int c = 0; c < raw.size(); c++) {
      if (!raw.get(c).isPlain()) {
        DecimalMarkEvidence seen = new DecimalMarkEvidence(raw.get(c));
        commas |= seen.mark() == ',' || seen.rowGroupedUnder('.') >= 0;
        unsettled.add(c);
        evidence.add(seen);
      }
    }
    // Plain columns need a second look only in a file that may have decimal commas.
    for (int c = 0; commas && c < raw.size(); c++) {
      if (raw.get(c).isPlain()) {
        unsettled.add(c);
        evidence.add(new DecimalMarkEvidence(raw.get(c)));
      }
    }
    String[] doubts = new String[raw.size()];
    Arrays.fill(doubts, "");
    for (int i = 0; i < unsettled.size(); i++) {
      int c = unsettled.get(i);
      doubts[c] = settleColumn(names.get(c), evidence.get(i), evidence);
    }
    for (int c = 0; c < raw.size(); c++) {
      raw.get(c).addTo(table, names.get(c), doubts[c]);
    }
    note(remarks, withCommas, "commas were read as decimal marks");
    note(remarks, withThousands, "separators of thousands were removed");
    note(remarks, percentages, "percentages were divided by 100");
    return table;
  }

  /** Returns the doubt that remains, or an empty string. */
  private String settleColumn(String name, DecimalMarkEvidence own, List<DecimalMarkEvidence> all) {
    char mark = chosen != 0 ? chosen : own.mark();
    int doubtful = -1;
    if (mark == 0) {
      mark = own.ambiguousRow() < 0 ? '.' : markFromOthers(own, all);
      doubtful = mark == 0 ? own.ambiguousRow() : -1;
    }
    // Beside 0.5 or 1.250, a lone 1,234 is as likely a slip as a thousand.
    boolean fractions = own.mark() != 0 || own.rowGroupedUnder(mark == ',' ? '.' : ',') >= 0;
    if (chosen == 0 && mark != 0 && fractions && !own.isGrouped()) {
      doubtful = own.rowGroupedUnder(mark);
    }
    if (doubtful >= 0) {
      String doubt = doubt(name, doubtful, own.text(doubtful));
      own.resolve(mark == 0 ? '.' : mark);
      return doubt;
    }
    if (own.isNumeric()) {
      addIf(withCommas, name, mark == ',' && fractions);
      addIf(withThousands, name, own.isGrouped() || own.rowGroupedUnder(mark) >= 0);
      addIf(percentages, name, own.unit().equals("%"));
    }
    own.resolve(mark);
    return "";
  }

  private char markFromOthers(DecimalMarkEvidence own, List<DecimalMarkEvidence> all) {
    boolean commas = has(all, ',');
    if (pointByDefault && own.rowGroupedUnder('.') < 0) {
      // Other columns' commas are too little to make thousands of 1.234 in such a file.
      return commas ? '\0' : '.';
    }

    return has(all, '.') == commas ? '\0' : commas ? ',' : '.';
  }

  private static boolean has(List<DecimalMarkEvidence> all, char mark) {
    return all.stream().anyMatch(column -> column.isNumeric() && column.mark() == mark);
  }

  private String doubt(String name, int row, String text) {
    return ("%s, %s, column %s: in %s the %s may mark decimals or thousands. Say which mark is the"
            + " decimal one with %s or %s, or correct the cell.")
        .formatted(
            table.source(),
            table.place(row),
            name,
            CellText.quote(text),
            text.contains(",") ? "comma" : "point",
            IoOption.DECIMAL.with('.'),
            IoOption.DECIMAL.with(','));
  }

  private static void addIf(List<String> names, String name, boolean condition) {
    if (condition) {
      names.add(name);
    }
  }

  private void note(Remarks remarks, List<String> names, String what) {
    if (!names.isEmpty()) {
      remarks.note("In " + table.source() + ", " + what + ": " + Names.list(names) + ".");
    }
  }
}
