package org.spatialsur.internal.hypothesis.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.MoranIndex;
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

  private final Map<String, String> remedies = new HashMap<>();
  private final List<MoranIndex> moran = new ArrayList<>();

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

  /** The same, with what to do if it rejects. */
  void add(String name, String remedy, Supplier<Optional<TestResult>> test) {
    add(name, test);
    if (tests.containsKey(name)) {
      remedies.put(name, remedy);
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

  void addMoran(MoranIndex index) {
    moran.add(index);
  }

  /** Returns what was found. */
  public TestReport report(TestFamily family, RunInfo run) {
    return new Report(
        family,
        List.copyOf(tests.values()),
        Collections.unmodifiableMap(new EnumMap<>(models)),
        List.copyOf(moran),
        Map.copyOf(remedies),
        run);
  }

  private record Report(
      TestFamily family,
      List<TestResult> tests,
      Map<Model, Likelihood> models,
      List<MoranIndex> moran,
      Map<String, String> remedies,
      RunInfo run)
      implements TestReport {
    @Override
    public Optional<String> remedy(String name) {
      return Optional.ofNullable(remedies.get(test(name).name()));
    }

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
