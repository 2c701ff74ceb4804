package org.spatialsur.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes generated cases as NAME.csv and NAME.gal, with the units in no spatial order. A W of all
 * pairs is left to the columns east and north.
 */
public final class CaseFiles {
  static final long SEED = 20_100_601;

  private CaseFiles() {}

  /** Takes a folder, and the names of the cases to write there. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    for (int i = 1; i < args.length; i++) {
      write(folder, args[i]);
    }
  }

  static void write(Path folder, String name) throws IOException {
    LargeCase design = LargeCase.named(name);
    Random random = new Random(SEED);
    PointMap map = PointMap.random(design.units(), random);
    Neighbours w = Neighbours.of(design.map(), map);
    int[] order = new int[design.units()];
    for (int point = 0; point < order.length; point++) {
      order[map.drawn()[point]] = point;
    }
    boolean allPairs = design.map().equals("pairs");
    if (!allPairs) {
      try (Writer out = Files.newBufferedWriter(folder.resolve(name + ".gal"))) {
        out.write("0 " + design.units() + " " + name + " id\n");
        writeLinks(out, w.links(), order, map.drawn());
      }
    }
    // The table gets its name last, so that a case that was cut short is never used.
    Path partial = folder.resolve(name + ".part");
    try (Writer out = Files.newBufferedWriter(partial)) {
      out.write(header(design, allPairs));
      double[][] effects = design.unitEffects(random);
      int[] zones = design.zones(random);
      for (int t = 0; t < design.periods(); t++) {
        String year = design.periods() > 1 ? "," + (2001 + t) : "";
        IntFunction<String> labels =
            point ->
                year
                    + (design.levels() > 0 ? "," + (zones[point] + 1) : "")
                    + (allPairs
                        ? "," + map.points()[point].getX() + "," + map.points()[point].getY()
                        : "");
        writeRows(out, labels, design.period(w, effects, zones, random), order);
      }
    }
    Files.move(partial, folder.resolve(name + ".csv"), StandardCopyOption.REPLACE_EXISTING);
  }

  private static String header(LargeCase design, boolean coordinates) {
    return (design.periods() > 1 ? "id,year" : "id")
        + (design.levels() > 0 ? ",zone" : "")
        + (coordinates ? ",east,north" : "")
        + numbered(",y", design.equations())
        + numbered(",x", design.equations() * design.regressors())
        + "\n";
  }

  private static String numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).collect(Collectors.joining());
  }

  private static void writeLinks(Writer out, int[][] neighbours, int[] order, int[] drawn)
      throws IOException {
    for (int unit = 0; unit < order.length; unit++) {
      int[] row = neighbours[order[unit]];
      out.write((unit + 1) + " " + row.length + "\n");
      out.write(
          Arrays.stream(row)
              .map(point -> drawn[point] + 1)
              .sorted()
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" ", "", "\n")));
    }
  }

  private static void writeRows(
      Writer out, IntFunction<String> labels, double[][] columns, int[] order) throws IOException {
    for (int unit = 0; unit < order.length; unit++) {
      StringBuilder line = new StringBuilder().append(unit + 1).append(labels.apply(order[unit]));
      for (double[] column : columns) {
        line.append(',').append(BigDecimal.valueOf(Math.round(column[order[unit]] * 1e6), 6));
      }
      out.append(line.append('\n'));
    }
  }
}
