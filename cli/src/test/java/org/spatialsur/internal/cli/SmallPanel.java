package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A seeded panel on a ring of units, written with holes of a test's choice, and commands on it. */
record SmallPanel(Path folder) {
  static final int UNITS = 24;
  static final int PERIODS = 6;
  private static final List<String> COLUMNS =
      List.of("y", "v", "x", "z", "q", "east", "north", "state");

  /** Picks cells; the column of a whole row is empty. */
  interface Holes {
    boolean at(int unit, int period, String column);
  }

  /** Writes the table. Ids count from 101 and periods from 2001. */
  void table(String name, Holes holes) {
    Random random = new Random(7);
    double[] places = random.doubles(2L * UNITS).toArray();
    StringBuilder text = new StringBuilder("id,year," + String.join(",", COLUMNS) + "\n");
    for (int cell = 0; cell < UNITS * PERIODS; cell++) {
      int unit = cell % UNITS;
      int period = cell / UNITS;
      double x = random.nextGaussian();
      double q = random.nextGaussian();
      double z = q + random.nextGaussian();
      double y = x - z + places[unit] + random.nextGaussian();
      double[] values = {
        y, x + random.nextGaussian(), x, z, q, places[unit], places[UNITS + unit], unit % 4
      };
      if (!holes.at(unit, period, "")) {
        text.append(101 + unit).append(',').append(2001 + period);
        for (int k = 0; k < values.length; k++) {
          text.append(',')
              .append(holes.at(unit, period, COLUMNS.get(k)) ? "NA" : String.valueOf(values[k]));
        }
        text.append('\n');
      }
    }
    write(name, text.toString());
  }

  /** Writes ring.gal, which names column id and lists the units in the table's order. */
  void ring() {
    StringBuilder text = new StringBuilder("0 " + UNITS + " ring id\n");
    for (int unit = 0; unit < UNITS; unit++) {
      text.append(101 + unit).append(" 2\n");
      text.append(101 + (unit + 1) % UNITS)
          .append(' ')
          .append(101 + (unit + UNITS - 1) % UNITS)
          .append('\n');
    }
    write("ring.gal", text.toString());
  }

  void write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs a command whose words have no spaces; a name after an at sign is a file of the folder. */
  Outcome run(String command) {
    return Outcome.of(
        Stream.of(command.split(" +", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }

  /** Checks that two commands give the same numbers, and returns the first one's report. */
  JsonNode assertSame(String one, String other) {
    JsonNode report = run(one + " --format json").json();
    List<Double> own = numbers(report).toList();
    List<Double> expected = numbers(run(other + " --format json").json()).toList();
    assertThat(own).hasSizeGreaterThan(10).hasSameSizeAs(expected);
    for (int k = 0; k < own.size(); k++) {
      assertThat(own.get(k)).isCloseTo(expected.get(k), within(1e-6 * (1 + Math.abs(own.get(k)))));
    }
    return report;
  }

  private static Stream<Double> numbers(JsonNode node) {
    List<JsonNode> parts = new ArrayList<>();
    node.forEach(parts::add);
    return node.isNumber()
        ? Stream.of(node.asDouble())
        : parts.stream().flatMap(SmallPanel::numbers);
  }
}
