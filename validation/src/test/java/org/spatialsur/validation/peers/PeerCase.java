package org.spatialsur.validation.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One analysis, and the numbers that another program gives for it. See {@code R/cases.R}. */
record PeerCase(double tolerance, Map<String, String> options, List<Quantity> quantities) {
  /** A closed form is as good as the 12 digits that are stored, less what rounding costs. */
  private static final double EXACT = 1e-10;

  /**
   * Here R iterated until its steps vanished, or the value is a maximum of the likelihood. The
   * limit is then our own search, which the tests stop at 1e-9.
   */
  private static final double CONVERGED = 1e-8;

  /**
   * R's other searches compare values of the likelihood, which is flat at its maximum. Rounding
   * errors of 1e-14 in it leave about their root, 1e-7, in a parameter, and some results magnify
   * that.
   */
  private static final double SEARCHED = 1e-6;

  /** One number or a series, such as the {@code standard-error} of {@code y1:(lag)}. */
  record Quantity(String measure, String subject, double[] values) {}

  static List<PeerCase> read(String file) throws IOException {
    List<PeerCase> cases = new ArrayList<>();
    for (String line : Files.readAllLines(PeerInputs.path(file))) {
      if (line.startsWith("[")) {
        cases.add(heading(line));
      } else if (!line.startsWith("#")) {
        String[] fields = line.split("\t");
        double[] values =
            Arrays.stream(fields[2].split(" ")).mapToDouble(Double::parseDouble).toArray();
        cases.get(cases.size() - 1).quantities.add(new Quantity(fields[0], fields[1], values));
      }
    }
    return cases;
  }

  private static PeerCase heading(String line) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : line.substring(line.indexOf("] ") + 2).split("; ")) {
      String[] parts = option.split(" = ", 2);
      options.put(parts[0], parts[1]);
    }
    double tolerance =
        switch (line.substring(1, line.indexOf(':'))) {
          case "exact" -> EXACT;
          case "converged" -> CONVERGED;
          case "searched" -> SEARCHED;
          default -> throw new IllegalArgumentException("No such accuracy: " + line);
        };
    return new PeerCase(tolerance, options, new ArrayList<>());
  }

  @Override
  public String toString() {
    return options.toString();
  }
}
