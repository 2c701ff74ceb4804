package org.spatialsur.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import org.spatialsur.InputException;

/** What tables and maps in JSON share: their parser, and its errors. */
public final class JsonFiles {
  /** Python writes NaN and Infinity, and RFC 7464 puts a separator before each record. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private JsonFiles() {}

  /** Reads something from a parser that stands before the first token. */
  @FunctionalInterface
  public interface JsonReading<T> {
    /** Returns what was read. */
    T from(JsonParser parser) throws IOException;
  }

  /**
   * Parses a file's text.
   *
   * @param remedy the sentence that ends an error
   */
  public static <T> T parse(byte[] utf8, String source, String remedy, JsonReading<T> reading)
      throws IOException {
    try (JsonParser parser = FACTORY.createParser(utf8)) {
      try {
        return reading.from(parser);
      } catch (JsonProcessingException e) {
        JsonLocation place = parser.currentLocation();
        throw new InputException(
            "%s, line %s, column %s: %s. %s"
                .formatted(source, place.getLineNr(), place.getColumnNr(), cause(e), remedy),
            e);
      }
    }
  }

  /** Stops at the parser's place unless a condition holds. */
  public static void require(JsonParser parser, boolean condition, String problem)
      throws JsonParseException {
    if (!condition) {
      throw new JsonParseException(parser, problem);
    }
  }

  private static String cause(JsonProcessingException e) {
    return e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
        ? "the file is cut short"
        : e.getOriginalMessage().replaceFirst("(?s)( \\(|: |\n).*", "");
  }
}
