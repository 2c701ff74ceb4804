package org.spatialsur.validation.release;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles Java text with the JDK's own compiler. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** Compiles a text in which each {@code package} line starts a compilation unit. */
  static ApiClasses compile(String text, Path scratch) throws IOException {
    return compile(text, System.getProperty("java.class.path"), scratch);
  }

  /** Does the same for a text that needs only the JDK, without the cost of opening every jar. */
  static ApiClasses compileAlone(String text, Path scratch) throws IOException {
    return compile(text, scratch.toString(), scratch);
  }

  private static ApiClasses compile(String text, String classPath, Path scratch)
      throws IOException {
    List<String> units = List.of(text.split("(?m)^(?=package )"));
    Path classes = Files.createTempDirectory(scratch, "classes");
    StringWriter messages = new StringWriter();
    List<String> options = List.of("-proc:none", "-cp", classPath, "-d", classes.toString());
    List<JavaFileObject> sources = units.stream().map(SourceCompiler::source).toList();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (!compiler.getTask(messages, null, null, options, null, sources).call()) {
      throw new AssertionError(messages);
    }
    return ApiClasses.ofFolder(classes);
  }

  private static JavaFileObject source(String text) {
    return new SimpleJavaFileObject(URI.create("text:/Unit.java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      /** Lets one unit hold all the public classes of a package. */
      @Override
      public boolean isNameCompatible(String name, JavaFileObject.Kind kind) {
        return !name.endsWith("-info");
      }
    };
  }
}
