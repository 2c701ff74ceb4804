package org.spatialsur.validation.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard of the API, from stubs to verdict, on a small library that is changed in one place. */
class ApiComparisonTest {
  private static final String LIBRARY =
      """
      package org.spatialsur;
      import java.util.*;
      public interface Fit { double value(); }
      public interface Listener { void hear(); }
      public enum Kind { ONE, TWO }
      public record Range(double lower, double upper) {}
      public class Failure extends RuntimeException {}
      public class Tool implements Cloneable {
        public static final String NAME = "tool";
        public static final int LIMIT = 5;
        public Tool() {}
        public static Tool of(int size) { return null; }
        public List<String> names() { return null; }
        public void take(List<Double> values) {}
        public void add(String... words) {}
        public void read() throws java.io.IOException {}
        public <T extends Number> T first(List<T> items) { return null; }
      }
      """;

  @TempDir static Path scratch;
  private static ApiClasses stubs;
  private static List<String> constants;

  @BeforeAll
  static void record() throws IOException, ReflectiveOperationException {
    List<Class<?>> api = SourceCompiler.compileAlone(LIBRARY, scratch).publicTypes();
    stubs = SourceCompiler.compileAlone(ApiStubs.of(api), scratch);
    ApiStubs.requireFaithful(api, stubs.publicTypes());
    constants = ApiConstants.of(api);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public enum Kind         | public enum Sort                | Kind: CLASS_REMOVED
          public class Tool        | class Tool                      | Tool: CLASS_LESS_ACCESSIBLE
          public class Tool        | public final class Tool         | Tool: CLASS_NOW_NOT_EXTENDABLE
          implements Cloneable     | ''                              | INTERFACE_REMOVED
          extends RuntimeException | extends Exception               | CLASS_NOW_CHECKED_EXCEPTION
          public Tool()            | private Tool()                  | CONSTRUCTOR_LESS_ACCESSIBLE
          of(int size)             | of(long size)                   | Tool.of(int): METHOD_REMOVED
          static Tool of           | Tool of                         | METHOD_NO_LONGER_STATIC
          double value()           | float value()                   | METHOD_RETURN_TYPE_CHANGED
          double value();          | ''                              | Fit.value(): METHOD_REMOVED
          List<String> names       | List<Object> names              | RETURN_TYPE_GENERICS_CHANGED
          List<Double>             | List<Float>                     | PARAMETER_GENERICS_CHANGED
          String...                | String[]                        | METHOD_NO_LONGER_VARARGS
          names()                  | names() throws Exception        | NOW_THROWS_CHECKED_EXCEPTION
          throws java.io.IOException | ''                            | NO_LONGER_THROWS_CHECKED
          void hear();             | void hear(); void more();       | METHOD_ADDED_TO_INTERFACE
          ONE, TWO                 | ONE                             | Kind.TWO: FIELD_REMOVED
          double upper             | double upper, int count         | CONSTRUCTOR_REMOVED
          lower, double upper      | upper, double lower             | Range has lower in place 1
          "tool"                   | "other"                         | NAME prints as tool
          LIMIT = 5                | LIMIT = 6                       | LIMIT prints as 5
          """)
  void findsABreak(String from, String to, String expected) throws Exception {
    assertThat(breaks(from, to)).anyMatch(line -> line.contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double value();  | double value(); int more();
          void hear();     | void hear(); default void more() {}
          void hear();     | void hear(); static void more() {}
          ONE, TWO         | ONE, TWO, THREE
          public Tool() {} | public Tool() {} public Tool(int size) {} public void more() {}
          public enum Kind | public interface More { void more(); } public enum Kind
          upper) {}        | upper, int n) { public Range(double a, double b) { this(a, b, 0); } }
          """)
  void allowsAnAddition(String from, String to) throws Exception {
    assertThat(breaks(from, to)).isEmpty();
  }

  @Test
  void findsAnInterfaceThatUsersMayNoLongerImplement() throws Exception {
    String sealed =
        "record Own() implements Listener { public void hear() {} } public sealed interface Listener";
    assertThat(breaks("public interface Listener", sealed))
        .containsExactly("no longer true: org.spatialsur.Listener is not sealed");
  }

  @Test
  void refusesStubsThatDistortTheApi() throws Exception {
    List<Class<?>> other = changed("List<Double>", "List<Float>").publicTypes();
    assertThatIllegalStateException()
        .isThrownBy(() -> ApiStubs.requireFaithful(other, stubs.publicTypes()))
        .withMessageContaining("take(java.util.List<java.lang.Float>)");
  }

  private static List<String> breaks(String from, String to) throws Exception {
    ApiClasses later = changed(from, to);
    List<String> breaks = new ArrayList<>(ApiComparison.breaks(stubs, later));
    breaks.addAll(Facts.lost(constants, ApiConstants.of(later.publicTypes())));
    return breaks;
  }

  private static ApiClasses changed(String from, String to) throws IOException {
    assertThat(LIBRARY).containsOnlyOnce(from);
    return SourceCompiler.compileAlone(LIBRARY.replace(from, to), scratch);
  }
}
