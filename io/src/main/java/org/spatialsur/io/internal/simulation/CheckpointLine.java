package org.spatialsur.io.internal.simulation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Figure;

/**
 * A finished cell as one line of a checkpoint: a JSON array that holds an array with its key, and
 * then an array for each figure and each failure.
 */
public record CheckpointLine(String key, CellResult cell) {
  private static final JsonFactory JSON = new JsonFactory();

  /** Returns the line, without its end. */
  public String print() throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(line)) {
      out.writeStartArray();
      row(out, "key", key);
      for (Figure f : cell.figures()) {
        row(
            out,
            "figure",
            f.subject(),
            f.measure(),
            f.value(),
            f.standardError(),
            f.replications(),
            f.failed());
      }
      for (CellResult.Failure failure : cell.failures()) {
        row(out, "failure", failure.analysis(), failure.count(), failure.message());
      }
      out.writeEndArray();
    }
    return line.toString();
  }

  /** Reads a line; nothing if it was cut short or damaged. */
  public static Optional<CheckpointLine> parse(String line) {
    try (JsonParser in = JSON.createParser(line)) {
      List<List<String>> rows = rows(in);
      List<Figure> figures = new ArrayList<>();
      List<CellResult.Failure> failures = new ArrayList<>();
      for (List<String> row : rows.subList(1, rows.size())) {
        if (row.get(0).equals("figure")) {
          figures.add(figure(row));
        } else {
          failures.add(
              new CellResult.Failure(row.get(1), Integer.parseInt(row.get(2)), row.get(3)));
        }
      }
      return Optional.of(
          new CheckpointLine(rows.get(0).get(1), new CellResult(Map.of(), figures, failures)));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private static Figure figure(List<String> row) {
    return new Figure(
        row.get(1),
        row.get(2),
        Double.parseDouble(row.get(3)),
        Double.parseDouble(row.get(4)),
        Integer.parseInt(row.get(5)),
        Integer.parseInt(row.get(6)),
        Double.NaN,
        Double.NaN);
  }

  private static void row(JsonGenerator out, Object... values) throws IOException {
    out.writeStartArray();
    for (Object value : values) {
      out.writeObject(value);
    }
    out.writeEndArray();
  }

  private static List<List<String>> rows(JsonParser in) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    in.nextToken();
    for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
      if (token == JsonToken.START_ARRAY) {
        rows.add(new ArrayList<>());
      } else if (token.isScalarValue()) {
        rows.get(rows.size() - 1).add(in.getText());
      }
    }
    return rows;
  }
}
