package org.spatialsur.internal.regimes;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.MoranIndex;
import org.spatialsur.RunInfo;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.design.RegimePart;
import org.spatialsur.internal.hypothesis.TestResults;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Tails;

/** The regimes' tests, each under its regime's name. */
public record JointTests(
    RegimeResults<TestReport> reports,
    List<TestResult> tests,
    Map<Model, Likelihood> models,
    RunInfo run)
    implements TestReport {
  /**
   * Joins the regimes' reports. Their χ² statistics are independent, so each sum tests all regimes
   * together.
   */
  public static TestReport of(RegimeResults<TestReport> reports, Settings settings) {
    Map<Model, Likelihood> models = new EnumMap<>(Model.class);
    for (Model model : reports.first().models().keySet()) {
      JointLikelihood.sum(
              reports.all().stream()
                  .map(report -> Optional.ofNullable(report.models().get(model)))
                  .toList())
          .ifPresent(sum -> models.put(model, sum));
    }
    RegimeResults<List<TestResult>> tests = reports.map(TestReport::tests);
    return new JointTests(
        reports,
        Stream.concat(sums(tests), labelled(tests).stream()).toList(),
        Collections.unmodifiableMap(models),
        JointRun.of(
            reports.map(TestReport::run), reports.designs().remarks(), settings.restrictions()));
  }

  @Override
  public TestFamily family() {
    return reports.first().family();
  }

  @Override
  public List<MoranIndex> moran() {
    return reports.joined((regime, report) -> report.moran());
  }

  @Override
  public Optional<String> remedy(String name) {
    return reports
        .joined(
            (regime, report) ->
                report.tests().stream()
                    .filter(
                        test ->
                            test.name().equals(name) || labelled(test, regime).name().equals(name))
                    .flatMap(test -> report.remedy(test.name()).stream())
                    .toList())
        .stream()
        .findFirst();
  }

  @Override
  public TestResult test(String name) {
    return tests.stream()
        .filter(test -> test.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s family has no test %s here.%s"
                        .formatted(
                            family(),
                            name,
                            Names.suggestion(
                                name, tests.stream().map(TestResult::name).toList()))));
  }

  static List<TestResult> labelled(RegimeResults<List<TestResult>> tests) {
    return tests.joined((regime, own) -> own.stream().map(test -> labelled(test, regime)).toList());
  }

  /** A test of one equation has the regime in its name already. */
  private static TestResult labelled(TestResult test, String regime) {
    return test.name().contains(RegimePart.label("", regime))
        ? test
        : new TestResult(
            RegimePart.label(test.name(), regime),
            "in regime " + regime + ", " + test.nullHypothesis(),
            test.statistic(),
            test.df(),
            test.logPValue());
  }

  private static Stream<TestResult> sums(RegimeResults<List<TestResult>> tests) {
    return tests.joined((regime, own) -> own).stream()
        .filter(JointTests::isChiSquared)
        .collect(Collectors.groupingBy(TestResult::name, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(same -> same.size() == tests.all().size())
        .map(
            same ->
                TestResults.chiSquared(
                    same.get(0).name(),
                    "in every regime, " + same.get(0).nullHypothesis(),
                    same.stream().mapToDouble(TestResult::statistic).sum(),
                    same.stream().mapToInt(TestResult::df).sum()));
  }

  private static boolean isChiSquared(TestResult test) {
    return test.df() > 0 && test.logPValue() == Tails.logChiSquared(test.statistic(), test.df());
  }
}
