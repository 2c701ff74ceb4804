package org.spatialsur.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Remarks;

class TableBuilderTest {
  private final TableBuilder builder = new TableBuilder("t.csv", "line", new int[] {2, 5});

  @Test
  void theViewShowsCellsAsTheyWereWrittenAndWhere() {
    builder.add("x", new double[] {1.1, 1001}, new byte[] {2, 0}, new String[] {null, "01001"}, "");
    Remarks remarks = new Remarks();
    remarks.note("How.");
    remarks.warn("Doubt.");
    TableView view = TableView.of(builder.build(remarks).withNumbers("y", new double[] {3, 4}));

    assertThat(List.of(view.text(0, 0), view.text(0, 1))).containsExactly("1.10", "01001");
    assertThat(view.number(view.column("y"), 1)).isEqualTo(4);
    assertThat(List.of(view.keepsSpelling(0), view.keepsSpelling(1))).containsExactly(true, false);
    assertThat(view.place(0, 1)).isEqualTo("t.csv, line 5, column x");
    assertThat(view.notes()).containsExactly("How.");
    assertThat(view.warnings()).containsExactly("Doubt.");
  }

  @Test
  void numbersAreNotCopied() {
    double[] numbers = {1, 2};
    builder.add("x", numbers, null, null, "");
    assertThat(TableData.of(builder.build(new Remarks())).column("x").numbers()).isSameAs(numbers);
  }

  @Test
  void aDoubtIsAnErrorOnlyWhenTheColumnIsUsedAsNumbers() {
    builder.add("x", new double[] {1, 2}, null, null, "Which mark?");
    Table table = builder.build(new Remarks());
    assertThat(table.text("x")).containsExactly("1", "2");
    assertThatThrownBy(() -> table.numbers("x"))
        .isInstanceOf(InputException.class)
        .hasMessage("Which mark?");
  }
}
