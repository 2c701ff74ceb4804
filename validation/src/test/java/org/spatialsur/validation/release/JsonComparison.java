package org.spatialsur.validation.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds where a JSON document no longer says what a release's did. New fields are no break. */
final class JsonComparison {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Room for another order of summation, and for none of the digits that anyone reports. */
  private static final double RELATIVE = 1e-7;

  private static final double ABSOLUTE = 1e-9;

  /** Prose, the optimiser's path and what depends on the machine: only the type must stay. */
  private static final Pattern FREE =
      Pattern.compile(
          ".*\\.(warnings|notes|null_hypothesis|consequence|message|version|iterations)"
              + "|.*\\.convergence\\.(reason|steps|starts)"
              + "|.*(?<!\\.options)\\.engine"
              + "|\\.engines\\[\\w+]\\.(?!name).*");

  /** Lists that may gain entries, which a program must therefore look up by name. */
  private static final Pattern GROWING = Pattern.compile(".*\\.(tests|engines|models|figures)");

  private static final List<String> NAMING = List.of("name", "model", "subject", "measure");

  /**
   * What differs at a path.
   *
   * @param correctable whether it is a result that changed, and not the document's shape
   */
  record Difference(String path, String what, boolean correctable) {
    @Override
    public String toString() {
      return path + " " + what;
    }
  }

  private final List<Difference> differences = new ArrayList<>();

  private JsonComparison() {}

  static List<Difference> differences(String released, String current) throws IOException {
    JsonComparison comparison = new JsonComparison();
    comparison.compare("", JSON.readTree(released), JSON.readTree(current), false);
    return comparison.differences;
  }

  private void compare(String path, JsonNode was, JsonNode is, boolean withinFree) {
    boolean free = withinFree || FREE.matcher(path).matches();
    if (is.isMissingNode()) {
      differences.add(new Difference(path, "is gone", false));
    } else if (!type(was).equals(type(is))) {
      if (!free || !(was.isNull() || path.endsWith(".problem"))) {
        String what = "was " + type(was) + ", but is " + type(is);
        // A number that does not exist is null, so a correction may make or unmake one.
        boolean existence = (was.isNull() && is.isNumber()) || (was.isNumber() && is.isNull());
        differences.add(new Difference(path, what, existence));
      }
    } else if (was.isObject()) {
      for (Map.Entry<String, JsonNode> field : was.properties()) {
        compare(path + "." + field.getKey(), field.getValue(), is.path(field.getKey()), free);
      }
    } else if (was.isArray()) {
      compareLists(path, was, is, free);
    } else if (!free && !agree(was, is)) {
      differences.add(new Difference(path, "was " + was + ", but is " + is, true));
    }
  }

  private void compareLists(String path, JsonNode was, JsonNode is, boolean free) {
    if (free) {
      // Sentences may come and go, but a list of objects must still show their fields.
      if (was.path(0).isObject() || (was.has(0) && is.has(0))) {
        compare(path + "[0]", was.get(0), is.path(0), true);
      }
    } else if (GROWING.matcher(path).matches()) {
      Map<String, Deque<JsonNode>> entries = new HashMap<>();
      is.forEach(e -> entries.computeIfAbsent(name(e), name -> new ArrayDeque<>()).add(e));
      for (JsonNode entry : was) {
        Deque<JsonNode> namesakes = entries.getOrDefault(name(entry), new ArrayDeque<>());
        JsonNode match = namesakes.isEmpty() ? MissingNode.getInstance() : namesakes.remove();
        compare(path + "[" + name(entry) + "]", entry, match, false);
      }
    } else if (was.size() != is.size()) {
      String what = "had " + was.size() + " entries, but has " + is.size();
      differences.add(new Difference(path, what, true));
    } else {
      for (int i = 0; i < was.size(); i++) {
        compare(path + "[" + i + "]", was.get(i), is.get(i), false);
      }
    }
  }

  private static String name(JsonNode entry) {
    return NAMING.stream()
        .filter(entry::has)
        .map(field -> entry.get(field).asText())
        .collect(Collectors.joining(" "));
  }

  private static String type(JsonNode node) {
    return node.isIntegralNumber() ? "integer" : node.getNodeType().name().toLowerCase(Locale.ROOT);
  }

  private static boolean agree(JsonNode was, JsonNode is) {
    if (!was.isFloatingPointNumber()) {
      return was.equals(is);
    }
    return Math.abs(is.asDouble() - was.asDouble())
        <= ABSOLUTE + RELATIVE * Math.abs(was.asDouble());
  }
}
