package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.spatialsur.validation.oracle.Checks.assertRefused;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;

/** What the sandwich covariances refuse, and where they warn that they are too small. */
class SandwichLimitsTest {
  private static final int UNITS = 144;

  private static Sample sample(Effects effects, int periods) {
    Sample sample =
        new Scenario(Model.SIM)
            .size(UNITS, periods, 2)
            .effects(effects)
            .map(TestMap.Kind.LATTICE)
            .sample();
    return with(with(sample, "east", (i, t) -> i % 12), "north", (i, t) -> i / 12);
  }

  private static Sample with(Sample sample, String name, IntBinaryOperator value) {
    return sample.with(
        name,
        Dense.of(UNITS, sample.scenario().periods, (i, t) -> (double) value.applyAsInt(i, t)));
  }

  private static Fit clustered(Sample plain, String formula, IntBinaryOperator cluster) {
    Sample sample = with(plain, "c", cluster);
    return sample.specification(Model.SIM, formula).withClusters("c").fit(sample.data());
  }

  private static Fit clustered(IntBinaryOperator cluster) {
    return clustered(sample(Effects.POOLED, 1), "y1 | y2 ~ x1 + z | x2 + z", cluster);
  }

  private static Fit hac(Sample sample, double distance) {
    return sample.specification().withHac("east", "north", distance).fit(sample.data());
  }

  private static String warnings(Fit fit) {
    return String.join("\n", fit.run().warnings());
  }

  @Test
  void soundChoicesDrawNoWarning() {
    assertThat(warnings(clustered((i, t) -> i / 3))).isEmpty();
    assertThat(warnings(clustered(sample(Effects.TWO_WAY, 3), "y1 ~ x1 + z", (i, t) -> i / 3)))
        .isEmpty();
    assertThat(warnings(hac(sample(Effects.FIXED, 3), 2))).isEmpty();
  }

  @Test
  void modelsWithoutLinearScoresAreRefusedBeforeTheDataAreRead() {
    SpatialData data = sample(Effects.POOLED, 1).data();
    BiFunction<Model, Method, SpatialSur> unreadable =
        (model, method) -> SpatialSur.model(model, "no ~ such").withMethod(method);
    assertRefused(
        () -> unreadable.apply(Model.SDM, Method.ML).withClusters("c").fit(data),
        "sdm",
        "THREE_SLS",
        "ROBUST");
    assertRefused(
        () -> unreadable.apply(Model.SDEM, Method.ML).withHac("a", "b", 1).fit(data),
        "error parameter",
        "fit slx");
    assertRefused(
        () -> unreadable.apply(Model.SARAR, Method.THREE_SLS).withClusters("c").fit(data),
        "sarar",
        "slm");
    SpatialSur plain = unreadable.apply(Model.SIM, Method.ML);
    assertRefused(() -> plain.withCovariance(CovarianceType.CLUSTER).fit(data), "withClusters");
    assertRefused(() -> plain.withCovariance(CovarianceType.HAC).fit(data), "withHac");
    assertRefused(
        () -> plain.withCovariance(CovarianceType.ROBUST).withoutStandardErrors().fit(data),
        "withoutStandardErrors");
  }

  @Test
  void aTimeLagUnderUnitEffectsIsRefused() {
    assertRefused(
        () -> clustered(sample(Effects.FIXED, 4), "y1 ~ x1 + L(y1)", (i, t) -> i / 3),
        "time lag under fixed effects",
        "ROBUST");
  }

  @Test
  void fewOrDominantClustersAreNamed() {
    assertRefused(() -> clustered((i, t) -> 7), "one value 7");
    assertThat(warnings(clustered((i, t) -> i % 29))).contains("only 29 clusters");
    assertThat(warnings(clustered((i, t) -> Math.min(i, 72))))
        .contains("Cluster 72 of c holds 50%");
    Sample heavy = with(sample(Effects.POOLED, 1), "w", (i, t) -> i == 5 ? UNITS - 1 : 1);
    assertThat(
            warnings(
                heavy
                    .specification()
                    .withObservationWeights("w")
                    .withCovariance(CovarianceType.ROBUST)
                    .fit(heavy.data())))
        .contains("Unit u5 holds 50% of the observation weights");
    Sample few = new Scenario(Model.SIM).size(12, 20, 1).sample();
    assertThat(warnings(few.specification().withCovariance(CovarianceType.ROBUST).fit(few.data())))
        .contains("only 12 units");
  }

  @Test
  void waldTestsStopAtTheRank() {
    Fit fit = clustered((i, t) -> i % 3);
    assertRefused(
        () -> fit.wald("y1:x1 = 0", "y1:z = 0", "y2:z = 0"), "3 clusters", "at most 2 statements");
    TestResult test = fit.wald("y1:x1 = 1.5", "y2:z = -0.7");
    // F on 2 and 1 degrees of freedom has the tail (1 + 2F)^(−1/2), and F is a quarter of the
    // statistic.
    assertThat(test.nullHypothesis())
        .contains(
            String.format(
                Locale.ROOT, "Hotelling's F gives %.4f", 1 / Math.sqrt(1 + test.statistic() / 2)));
    assertThat(clustered((i, t) -> i / 3).wald("y1:x1 = 0").nullHypothesis())
        .doesNotContain("Hotelling");
  }

  @Test
  void dummiesOfClustersAreDistrustedAndNeverTestedTogether() {
    Sample sample = sample(Effects.POOLED, 1);
    Fit fit = clustered(sample, "y1 ~ x1 + factor(c)", (i, t) -> i / 4);
    assertThat(warnings(fit)).contains("Do not trust", "y1:factor(c)1,").doesNotContain("y1:x1");
    assertRefused(() -> fit.wald("y1:factor(c)1 = 0", "y1:factor(c)2 = 0"), "no variance");
    assertRefused(
        () -> clustered(sample, "y1 ~ factor(c)", (i, t) -> i / 4), "zero by construction");
  }

  @Test
  void absorbingTheClustersGivesTheSlopesOfTheirDummies() {
    Sample sample = with(sample(Effects.POOLED, 1), "c", (i, t) -> i / 4);
    Fit absorbed =
        sample
            .specification(Model.SIM, "y1 ~ x1")
            .withAbsorbed("c")
            .withClusters("c")
            .fit(sample.data());
    assertThat(warnings(absorbed)).isEmpty();
    assertThat(absorbed.parameter("y1:x1").standardError())
        .isCloseTo(
            clustered(sample, "y1 ~ x1 + factor(c)", (i, t) -> i / 4)
                .parameter("y1:x1")
                .standardError(),
            withinPercentage(1e-7));
  }

  @Test
  void aTreatmentOfOneUnitIsDistrusted() {
    Sample sample =
        with(sample(Effects.TWO_WAY, 4), "treated", (i, t) -> i == 3 && t > 1 || i > 100 ? 1 : 0);
    Fit fit =
        sample
            .specification(Model.SIM, "y1 ~ x1 + treated")
            .withCovariance(CovarianceType.ROBUST)
            .fit(sample.data());
    assertThat(warnings(fit)).contains("tests of y1:treated:");
  }

  /** With two periods the squared residuals are half of the errors'. */
  @Test
  void clustersThatSplitUnitsAreDoubted() {
    IntBinaryOperator each = (i, t) -> 2 * i + t;
    assertThat(warnings(clustered(sample(Effects.FIXED, 2), "y1 ~ x1", each)))
        .contains("in different clusters", "about 29% too small");
    assertThat(warnings(clustered(sample(Effects.POOLED, 2), "y1 ~ x1", each)))
        .contains("in different clusters")
        .doesNotContain("too small");
    assertRefused(() -> clustered(sample(Effects.RANDOM, 2), "y1 ~ x1", each), "random effect");
  }

  @Test
  void aDistanceThatReachesNobodyGivesTheRobustCovariance() {
    Sample sample = sample(Effects.FIXED, 3);
    Fit fit = hac(sample, 1);
    Fit robust = sample.specification().withCovariance(CovarianceType.ROBUST).fit(sample.data());
    assertThat(warnings(fit)).contains("from no point to another");
    assertThat(fit.covariance("y1:z", "y2:z"))
        .isCloseTo(robust.covariance("y1:z", "y2:z"), withinPercentage(1e-8));
  }

  @Test
  void longDistancesAndBadPointsAreCaught() {
    Sample sample = sample(Effects.POOLED, 2);
    assertThat(warnings(hac(sample, 5)))
        .contains("as much independent information as about 7 clusters");
    assertRefused(() -> hac(sample, 100), "nearly all units");
    assertRefused(
        () -> hac(with(with(sample, "east", (i, t) -> 1), "north", (i, t) -> 1), 0.1),
        "coordinates differ");
    assertRefused(
        () -> hac(with(sample, "east", (i, t) -> i == 9 ? t : i), 2), "unit u9 in 2", "one point");
    Sample beyond = with(sample, "north", (i, t) -> i);
    assertRefused(
        () -> beyond.specification().withHacOnGlobe("east", "north", 100).fit(beyond.data()),
        "unit u91",
        "not a longitude and a latitude");
  }

  /** On a chequerboard a unit's four neighbours outweigh it, at a weight of 0.29 each. */
  @Test
  void aNegativeVarianceIsReplacedByThatOfIndependentPoints() {
    Sample sample = with(sample(Effects.POOLED, 1), "y1", (i, t) -> (i % 12 + i / 12) % 2);
    Fit fit =
        sample.specification(Model.SIM, "y1 ~ 1").withHac("east", "north", 1.41).fit(sample.data());
    assertThat(warnings(fit)).contains("negative variance");
    assertThat(fit.parameters().get(0).standardError()).isCloseTo(0.5 / 12, withinPercentage(1e-8));
  }

  @Test
  void theThreadsDoNotChangeADigit() {
    Sample sample = new Scenario(Model.SIM).size(2_000, 1, 2).map(TestMap.Kind.LATTICE).sample();
    SpatialSur hac = sample.specification().withHac("x3", "z", 0.2);
    assertThat(hac.withThreads(3).fit(sample.data()).covarianceMatrix())
        .isDeepEqualTo(hac.fit(sample.data()).covarianceMatrix());
  }
}
