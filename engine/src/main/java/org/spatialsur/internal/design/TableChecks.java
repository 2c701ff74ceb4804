package org.spatialsur.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/** Holds the names and the texts in an expression against the whole table that is fitted. */
final class TableChecks {
  private TableChecks() {}

  /** Refuses an unknown column, with our spelling if it was meant as something else. */
  static void requireColumns(Expression node, TableData table) {
    requireColumns(node, table, Expression.OMITTED);
  }

  private static void requireColumns(Expression node, TableData table, Expression parent) {
    boolean compared =
        (parent.applies("==") || parent.applies("!="))
            && parent.first().kind() == Expression.Kind.COLUMN
            && !node.text().equals(parent.first().text())
            && table.column(parent.first().symbol()).firstWord() >= 0;
    requireColumn(
        node,
        table,
        compared
            ? Optional.of(
                "If it is a text, put it in quotes that your shell keeps: %s %s \"%s\""
                    .formatted(parent.first().text(), parent.symbol(), node.symbol()))
            : Optional.empty());
    for (Expression operand : node.operands()) {
      requireColumns(operand, table, node);
    }
  }

  private static void requireColumn(Expression node, TableData table, Optional<String> hint) {
    if (node.kind() == Expression.Kind.COLUMN && !table.has(node.symbol())) {
      Optional<String> remedy = hint.or(() -> OtherDialects.ofColumn(node.symbol()));
      if (remedy.isPresent()) {
        throw new InputException(
            "%s has no column %s. %s.".formatted(table.source(), node.symbol(), remedy.get()));
      }
      table.column(node.symbol());
    }
  }

  /** A text that no cell has is a slip: an error if it is alone, and a warning among others. */
  static void checkTexts(Expression node, TableData table, Remarks remarks) {
    boolean namesBase = node.calls("relevel") && node.second().kind() == Expression.Kind.TEXT;
    if (node.applies("%in%") || FactorCalls.listsLevels(node) || namesBase) {
      checkListed(node, node.first(), node.second(), table, remarks);
    } else if (node.applies("==") || node.applies("!=")) {
      checkListed(node, node.first(), node.second(), table, remarks);
      checkListed(node, node.second(), node.first(), table, remarks);
    }
    for (Expression operand : node.operands()) {
      checkTexts(operand, table, remarks);
    }
  }

  private static void checkListed(
      Expression node, Expression subject, Expression listed, TableData table, Remarks remarks) {
    Expression source = FactorCalls.source(subject);
    if (source.kind() != Expression.Kind.COLUMN) {
      return;
    }
    Column column = table.column(source.symbol());
    boolean words = listed.has(one -> one.kind() == Expression.Kind.TEXT);
    boolean numbers = column.firstWord() < 0;
    if (!words && (node.isComparison() || numbers)) {
      return;
    }
    List<String> levels = levels(column);
    Set<String> keys =
        levels.stream().map(level -> Categories.key(level, numbers)).collect(Collectors.toSet());
    List<String> values = Constants.values(listed).orElse(List.of());
    List<String> absent =
        values.stream().filter(one -> !keys.contains(Categories.key(one, numbers))).toList();
    if (!absent.isEmpty()) {
      String problem =
          "%s: no cell of column %s in %s is %s. Its levels are %s."
              .formatted(
                  node.text(),
                  source.symbol(),
                  table.source(),
                  Names.list(absent.stream().map(Cells::quote).toList()),
                  Names.list(levels));
      if (absent.size() == values.size()) {
        throw new InputException(problem + remedy(absent.get(0), column, levels));
      }
      remarks.warn(problem);
    }
  }

  private static String remedy(String text, Column column, List<String> levels) {
    Column labels = column.labels() == null ? column : column.asLabels();
    for (int row = 0; row < column.size(); row++) {
      if (!labels.isMissing(row) && labels.text(row).equals(text)) {
        return " That is the label of %s, and a formula takes the number."
            .formatted(column.text(row));
      }
    }
    return Cells.isMissing(text)
        ? " For a missing value write is.na(g)."
        : Names.suggestion(text, levels);
  }

  private static List<String> levels(Column column) {
    int[] rows = IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray();
    return Levels.ofFactor(column, rows).names();
  }
}
