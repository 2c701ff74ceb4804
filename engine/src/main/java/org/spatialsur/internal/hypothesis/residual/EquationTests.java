package org.spatialsur.internal.hypothesis.residual;

import java.util.Optional;
import org.spatialsur.MoranIndex;
import org.spatialsur.TestResult;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Tails;

/** Runs each {@link Diagnostic} on one equation, or notes why it is left out. */
public final class EquationTests {
  private static final String NO_VARIATION = "these data leave it nothing to measure";

  private final ResidualTests fit;
  private final int equation;
  private final String name;
  private final Remarks remarks;
  private final Lazy<EquationResiduals> residuals;
  private final Lazy<MoranTest> moran;

  EquationTests(ResidualTests fit, int equation, String name, Remarks remarks) {
    this.fit = fit;
    this.equation = equation;
    this.name = name;
    this.remarks = remarks;
    residuals = new Lazy<>(() -> new EquationResiduals(fit.source(), equation));
    moran =
        new Lazy<>(
            () -> new MoranTest(residuals.get(), fit.neighbours(equation), fit.weights(equation)));
  }

  /** Returns a test's result, if it suits the fit. */
  public Optional<TestResult> run(Diagnostic test) {
    return switch (test) {
      case MORAN, ROBUST_MORAN -> spatial(test);
      case KOENKER ->
          chiSquared(
              test,
              Koenker.of(residuals.get()),
              "the equation has no exogenous regressor that varies");
      case JARQUE_BERA -> chiSquared(test, JarqueBera.of(residuals.get()), NO_VARIATION);
      case SERIAL, ROBUST_SERIAL -> fit.isPanel() ? serial(test) : Optional.empty();
      case PESARAN_CD, ROBUST_CD, WEIGHTED_CD -> fit.isPanel() ? common(test) : Optional.empty();
    };
  }

  /** Returns Moran's I and the points of its scatter plot, if it has a valid test. */
  public Optional<MoranIndex> index() {
    if (fit.objectionToMoran().isPresent()) {
      return Optional.empty();
    }
    FittedEquations equations = fit.source().equations();
    double[] values = residuals.get().values();
    boolean exact = !fit.source().hasEndogenous(equation);
    return Optional.of(
        new Index(
            name,
            moran.get().value(),
            exact ? moran.get().mean() : Double.NaN,
            exact ? moran.get().variance() : Double.NaN,
            fit.inGivenOrder(values),
            fit.inGivenOrder(equations.lag(fit.weights(equation), values))));
  }

  private Optional<TestResult> spatial(Diagnostic test) {
    Optional<String> objection = fit.objectionToMoran();
    if (objection.isPresent()) {
      return leftOut("Moran's I", objection.get());
    }
    boolean endogenous = fit.source().hasEndogenous(equation);
    if (test == Diagnostic.ROBUST_MORAN) {
      return normal(
          test,
          moran.get().robustZ(),
          endogenous
              ? "the exogenous variables give no instrument for the lag or an endogenous regressor"
              : NO_VARIATION);
    }
    return endogenous
        ? leftOut(
            test,
            "its exact moments hold only for least squares. robust-moran allows for an estimated lag and endogenous regressors")
        : normal(test, moran.get().z(), NO_VARIATION);
  }

  private Optional<TestResult> serial(Diagnostic test) {
    Optional<String> objection = fit.objectionToSerial(equation);
    if (objection.isPresent()) {
      return leftOut("The test of serial correlation", objection.get());
    }
    boolean dynamic = fit.source().isDynamic(equation);
    if (test == Diagnostic.SERIAL) {
      return dynamic || fit.source().within().hasAbsorbed()
          ? leftOut(
              test,
              "an outcome's time lag or absorbed effects bias it. robust-serial allows for them")
          : normal(test, fit.serial().wooldridgeZ(residuals.get()), NO_VARIATION);
    }
    if (fit.serial().needsConstantVariances()) {
      remarks.note(
          "With only three observations to most effects, robust-serial takes their variances to be equal.");
    }
    return normal(test, fit.serial().robustZ(residuals.get(), dynamic), NO_VARIATION);
  }

  private Optional<TestResult> common(Diagnostic test) {
    CrossSectionDependence cd = fit.dependence();
    if (cd.isBiased(residuals.get().annihilator())) {
      remarks.note(
          "Period effects, or terms that act like them, bias Pesaran's CD, so weighted-cd takes its place. It gives each unit a random sign: it depends on "
              + Option.SEED
              + ", and needs many periods to have power.");
      return test == Diagnostic.WEIGHTED_CD
          ? skewed(test, cd.weighted(residuals.get(), fit.seed()))
          : Optional.empty();
    }
    if (test == Diagnostic.PESARAN_CD) {
      return cd.isComplete()
          ? normal(test, cd.pesaran(residuals.get()), NO_VARIATION)
          : leftOut(
              test, "with gaps it needs each pair of units in turn. robust-cd allows for gaps");
    }
    return test == Diagnostic.ROBUST_CD
        ? skewed(test, cd.robust(residuals.get()))
        : Optional.empty();
  }

  private Optional<TestResult> normal(Diagnostic test, double z, String otherwise) {
    return result(test, z, 0, Tails.logTwoSidedNormal(z), otherwise);
  }

  private Optional<TestResult> skewed(Diagnostic test, CrossSectionDependence.Skewed value) {
    return result(
        test,
        value.z(),
        0,
        Double.isFinite(value.z()) ? value.logPValue() : Double.NaN,
        NO_VARIATION);
  }

  private Optional<TestResult> chiSquared(Diagnostic test, ChiSquare value, String withoutDf) {
    return value.df() == 0
        ? leftOut(test.of(name), withoutDf)
        : result(test, value.statistic(), value.df(), value.logPValue(), NO_VARIATION);
  }

  private Optional<TestResult> result(
      Diagnostic test, double statistic, int df, double logP, String otherwise) {
    return Double.isFinite(statistic) && !Double.isNaN(logP)
        ? Optional.of(new TestResult(test.of(name), test.hypothesis(), statistic, df, logP))
        : leftOut(test.of(name), otherwise);
  }

  private Optional<TestResult> leftOut(Object what, String reason) {
    remarks.note(what + " is left out: " + reason + ".");
    return Optional.empty();
  }

  private record Index(
      String equation, double value, double mean, double variance, double[] own, double[] lagged)
      implements MoranIndex {
    @Override
    public double[] residuals() {
      return own.clone();
    }

    @Override
    public double[] laggedResiduals() {
      return lagged.clone();
    }
  }
}
