package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A name lines up as does one of plain letters that fills as many columns of a terminal. */
class WideTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"人均可支配收入, 14", "소득ｘ, 6", "𠮷野家, 6", "ｲﾝｶﾑ, 4", "รายได้, 5", "𝑥𝑦𝑧, 3", "доход, 5"})
  void tablesAlign(String name, int columns) throws IOException {
    String plain = "Q".repeat(columns);
    assertThat(report(name).stream().map(line -> line.replace(name, plain)))
        .anyMatch(line -> line.startsWith(plain))
        .containsExactlyElementsOf(report(plain));
  }

  private List<String> report(String name) throws IOException {
    DemoFiles.save(folder, true);
    Path table = folder.resolve(DemoFiles.TABLE);
    Files.writeString(
        table, Files.readString(table).replace("nonwhite74", name).replace("sids79", name + "2"));
    return Outcome.of(
            "impacts",
            "--data=" + table,
            "--weights=" + folder.resolve(DemoFiles.WEIGHTS),
            "--model=slm",
            "--draws=100",
            "--formula=sids74 | `%1$s2` ~ `%1$s`".formatted(name))
        .output()
        .lines()
        .toList();
  }
}
