package org.spatialsur.validation.release;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.internal.cli.Main;

/**
 * Runs the invocations of the current folder, and writes down what they do: their JSON as it is,
 * and as {@link Facts} their exit status, their CSV columns and the files that they write. It has a
 * process of its own, since commands write to the current folder and a JVM cannot change it.
 */
final class Transcript {
  static final String FACTS = "outcomes.txt";

  private Transcript() {}

  /** Writes into the folder that the only argument names. */
  public static void main(String... args) throws IOException {
    Path work = Path.of("").toAbsolutePath();
    Path results = Files.createDirectories(Path.of(args[0]));
    List<String> facts = new ArrayList<>();
    for (Invocation invocation : Invocation.readAll(work)) {
      String name = invocation.name();
      List<String> before = Folders.tree(work);
      facts.addAll(run(invocation, results));
      List<String> after = Folders.tree(work);
      for (String file : after.stream().filter(f -> !before.contains(f)).toList()) {
        facts.add(name + " writes " + file);
        if (file.endsWith("json")) {
          Files.copy(work.resolve(file), results.resolve(name + "." + Path.of(file).getFileName()));
        }
      }
      before.stream()
          .filter(f -> !after.contains(f))
          .forEach(f -> facts.add(name + " removes " + f));
    }
    Files.write(results.resolve(FACTS), facts);
  }

  private static List<String> run(Invocation invocation, Path results) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(out, err, invocation.arguments().toArray(String[]::new));
    List<String> facts = new ArrayList<>(List.of(invocation.exit(status)));
    String output = out.toString(StandardCharsets.UTF_8);
    if (status != invocation.status()) {
      System.err.println(invocation.name() + ": " + err.toString(StandardCharsets.UTF_8).strip());
    } else if (invocation.format().endsWith("json")) {
      Files.writeString(results.resolve(invocation.name() + ".json"), output);
    } else if (invocation.format().equals("csv")) {
      output
          .lines()
          .limit(1)
          .flatMap(header -> Stream.of(header.split(",")))
          .forEach(column -> facts.add(invocation.name() + " has the column " + column));
    }
    return facts;
  }
}
