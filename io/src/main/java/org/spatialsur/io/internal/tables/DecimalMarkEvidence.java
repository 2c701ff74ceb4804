package org.spatialsur.io.internal.tables;

import java.util.HashSet;
import java.util.Set;
import org.spatialsur.internal.exchange.CellText;

/** What the cells of one column say about its decimal mark, and their values under each mark. */
final class DecimalMarkEvidence {
  private static final int GROUP_DIGITS = 3;
  private static final int THOUSAND = 1000;

  private final double[] numbers;
  private final byte[] decimals;
  private final RawColumn cells;
  private final Set<String> units = new HashSet<>();
  private int points;
  private int commas;
  private int words;
  private int amounts;
  private int ambiguousPoint = -1;
  private int ambiguousComma = -1;
  private boolean grouped;

  DecimalMarkEvidence(RawColumn cells) {
    this.cells = cells;
    numbers = cells.numbers();
    decimals = cells.decimals();
    boolean bare = false;
    for (int row = 0; row < numbers.length; row++) {
      String text = cells.text(row);
      if (text == null) {
        bare = true;
        observePlain(row);
      } else if (!CellText.isMissing(text)) {
        observe(row, text);
      }
    }
    if (bare) {
      units.add("");
    }
  }

  /** Returns the mark that most of the unambiguous cells have, or 0 if none has one. */
  char mark() {
    return points + commas == 0 ? '\0' : commas > points ? ',' : '.';
  }

  /** Tells whether this is a column of numbers, and not one of words with a few among them. */
  boolean isNumeric() {
    return words == 0 || amounts > words;
  }

  /** Returns a row that is two different numbers, or −1. */
  int ambiguousRow() {
    return ambiguousPoint >= 0 ? ambiguousPoint : ambiguousComma;
  }

  /** Returns a row whose only separator divides thousands under this mark, or −1. */
  int rowGroupedUnder(char mark) {
    return mark == '.' ? ambiguousComma : ambiguousPoint;
  }

  /** Tells whether some cell has separators of thousands beyond doubt. */
  boolean isGrouped() {
    return grouped;
  }

  /** Returns the currency or percent sign that all numbers have, or an empty string. */
  String unit() {
    return units.size() == 1 ? units.iterator().next() : "";
  }

  /** Returns a cell as it was written. */
  String text(int row) {
    String text = cells.text(row);
    if (text != null) {
      return text;
    }
    String number = CellText.print(numbers[row], Math.abs(decimals[row]));
    return decimals[row] < 0 ? number.replace('.', ',') : number;
  }

  /** Reads the cells with this mark, in place. One that does not fit it becomes a word. */
  void resolve(char mark) {
    String unit = unit();
    for (int row = 0; row < numbers.length; row++) {
      String text = cells.text(row);
      if (text != null) {
        LocalizedNumber spelling = LocalizedNumber.of(text);
        boolean fits = spelling != null && spelling.unit().equals(unit);
        numbers[row] = spelling != null && fits ? spelling.value(mark) : Double.NaN;
      } else if (decimals[row] != 0 && (decimals[row] < 0) != (mark == ',')) {
        cells.setText(row, text(row));
        numbers[row] = isAmbiguous(row) ? Math.rint(THOUSAND * numbers[row]) : Double.NaN;
        decimals[row] = 0;
      } else {
        decimals[row] = (byte) Math.abs(decimals[row]);
      }
    }
  }

  private boolean isAmbiguous(int row) {
    double size = Math.abs(numbers[row]);
    return Math.abs(decimals[row]) == GROUP_DIGITS && size >= 1 && size < THOUSAND;
  }

  private void observePlain(int row) {
    amounts++;
    if (isAmbiguous(row)) {
      observeAmbiguous(row, decimals[row] < 0);
    } else {
      points += decimals[row] > 0 ? 1 : 0;
      commas += decimals[row] < 0 ? 1 : 0;
    }
  }

  private void observe(int row, String text) {
    LocalizedNumber spelling = LocalizedNumber.of(text);
    if (spelling == null) {
      words++;
      return;
    }
    amounts++;
    units.add(spelling.unit());
    grouped |= spelling.grouped();
    if (spelling.isAmbiguous()) {
      observeAmbiguous(row, text.indexOf(',') >= 0);
    }
    points += Double.isNaN(spelling.withComma()) ? 1 : 0;
    commas += Double.isNaN(spelling.withPoint()) ? 1 : 0;
  }

  private void observeAmbiguous(int row, boolean comma) {
    if (comma && ambiguousComma < 0) {
      ambiguousComma = row;
    } else if (!comma && ambiguousPoint < 0) {
      ambiguousPoint = row;
    }
  }
}
