package org.spatialsur.io.internal.maps.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spatialsur.internal.exchange.CellText;

/** Reads a reference system in well-known text: version 1, Esri's dialect of it, and version 2. */
final class WktSystem {
  private static final Pattern TOKEN =
      Pattern.compile("(\\w++)\\s*+[\\[(]|([\\])])|((?:\"[^\"]*+\")++|[^\\s,\\[\\]()\"]++)");
  private static final int DEEPEST = 32;

  private WktSystem() {}

  /** A keyword with the plain values and the further keywords in its brackets. */
  private record Clause(String keyword, List<String> values, List<Clause> clauses) {
    Clause(String keyword) {
      this(keyword.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
    }

    String value(int index) {
      return index < values.size() ? values.get(index) : "";
    }

    Optional<Clause> find(String keywords) {
      return clauses.stream().filter(clause -> clause.keyword.matches(keywords)).findFirst();
    }
  }

  static ReferenceSystem parse(String text) {
    Clause root = new Clause("");
    Deque<Clause> open = new ArrayDeque<>(List.of(root));
    Matcher token = TOKEN.matcher(text);
    while (!open.isEmpty() && open.size() < DEEPEST && token.find()) {
      if (token.group(1) != null) {
        Clause clause = new Clause(token.group(1));
        open.getFirst().clauses().add(clause);
        open.push(clause);
      } else if (token.group(2) != null) {
        open.pop();
      } else {
        open.getFirst().values().add(token.group(3).replace("\"", ""));
      }
    }
    return firstIn(root);
  }

  /** The horizontal system comes first in a compound one, and the source in a bound one. */
  private static ReferenceSystem firstIn(Clause clause) {
    return clause.find(".*").map(WktSystem::system).orElse(ReferenceSystem.UNDECLARED);
  }

  private static ReferenceSystem system(Clause clause) {
    String name = clause.value(0);
    return switch (clause.keyword()) {
      case "COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS", "COORDINATEMETADATA" ->
          firstIn(clause);
      case "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS" -> geographic(clause);
      case "GEODCRS", "GEODETICCRS" ->
          clause.find("CS").filter(axes -> axes.value(0).equalsIgnoreCase("ellipsoidal")).isEmpty()
              ? ReferenceSystem.planar(name)
              : geographic(clause);
      case "PROJCS", "PROJCRS", "PROJECTEDCRS", "DERIVEDPROJCRS", "GEOCCS" ->
          ReferenceSystem.planar(name);
      default -> ReferenceSystem.unknown(name);
    };
  }

  /** The unit stands beside the axes or in each, and is given in radians. */
  private static ReferenceSystem geographic(Clause clause) {
    String unit = "(ANGLE)?UNIT";
    double degrees =
        clause
            .find(unit)
            .or(() -> clause.find("AXIS").flatMap(axis -> axis.find(unit)))
            .filter(found -> !found.value(0).toLowerCase(Locale.ROOT).contains("degree"))
            .map(found -> Math.toDegrees(CellText.decimal(found.value(1))))
            .orElse(1.0);
    return ReferenceSystem.geographic(clause.value(0), degrees);
  }
}
