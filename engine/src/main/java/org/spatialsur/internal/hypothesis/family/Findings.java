package org.spatialsur.internal.hypothesis.family;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.RunInfo;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Names;

/** Gathers a family's results, and computes only those that are wanted. */
public final class Findings {
  private final TestFilter wanted;
  private final Map<String, TestResult> tests = new LinkedHashMap<>();
  private final Map<Model, Likelihood> models = new EnumMap<>(Model.class);

  /** Starts with nothing. */
  public Findings(TestFilter wanted) {
    this.wanted = wanted;
  }

  /** Computes a test if it is wanted. */
  void add(String name, Supplier<Optional<TestResult>> test) {
    if (wanted.tests().test(name)) {
      test.get().ifPresent(result -> tests.put(name, result));
    }
  }

  /** Keeps a result if it is wanted. */
  void add(TestResult test) {
    add(test.name(), () -> Optional.of(test));
  }

  void clearTests() {
    tests.clear();
  }

  boolean wantsModelTable() {
    return wanted.modelTable();
  }

  void addModel(Model model, Likelihood likelihood) {
    models.put(model, likelihood);
  }

  /** Returns what was found. */
  public TestReport report(TestFamily family, RunInfo run) {
    return new Report(
        family,
        List.copyOf(tests.values()),
        Collections.unmodifiableMap(new EnumMap<>(models)),
        run);
  }

  private record Report(
      TestFamily family, List<TestResult> tests, Map<Model, Likelihood> models, RunInfo run)
      implements TestReport {
    @Override
    public TestResult test(String name) {
      return tests.stream()
          .filter(test -> test.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "The "
                          + family
                          + " family has no test "
                          + name
                          + " here."
                          + Names.suggestion(name, tests.stream().map(TestResult::name).toList())));
    }
  }
}
