package org.spatialsur.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the project's own files, for the tests that hold them to its design. */
final class Sources {
  static final Path ROOT = Path.of(System.getProperty("spatialsur.root"));

  private Sources() {}

  /** A top-level class: its name with its package, and its text without comments. */
  record JavaFile(String packageName, String name, String code) {
    /** Returns the project's top-level classes that it imports or names in full. */
    Set<String> references() {
      return matches(code, "(org\\.spatialsur(?:\\.[a-z]+)*\\.[A-Z]\\w*)");
    }

    String fullName() {
      return packageName + "." + name;
    }
  }

  /** Returns the classes of some modules' main sources. */
  static List<JavaFile> of(String... modules) {
    List<JavaFile> classes = new ArrayList<>();
    for (String module : modules) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main"))) {
        files
            .filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
            .map(Sources::parse)
            .forEach(classes::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return classes;
  }

  private static JavaFile parse(Path file) {
    String code = read(file).replaceAll("(?ms)^\\s*(/\\*.*?\\*/|//[^\n]*)", "");
    return new JavaFile(
        matches(code, "package ([\\w.]+);").iterator().next(),
        file.getFileName().toString().replace(".java", ""),
        code);
  }

  /** Returns the first group of every match. */
  static Set<String> matches(String text, String regex) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static String read(Path file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(String file) {
    return read(Path.of(file));
  }
}
