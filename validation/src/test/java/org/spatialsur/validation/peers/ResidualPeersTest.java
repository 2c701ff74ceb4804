package org.spatialsur.validation.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;

/** The residual family beside spdep, lmtest and plm. */
class ResidualPeersTest {
  @TestFactory
  Stream<DynamicTest> agreesWithR() throws IOException {
    List<PeerCase> cases = PeerCase.read("lmtest.txt");
    assertThat(cases).isNotEmpty().noneMatch(peer -> peer.quantities().isEmpty());
    return DynamicTest.stream(cases.stream(), PeerCase::toString, ResidualPeersTest::compare);
  }

  private static void compare(PeerCase peer) {
    PeerOptions options = new PeerOptions(peer.options());
    TestReport report = options.specification().test(TestFamily.RESIDUALS, options.data());
    for (PeerCase.Quantity theirs : peer.quantities()) {
      double expected = theirs.values()[0];
      assertThat(ours(report, theirs.measure(), theirs.subject()))
          .as(theirs.measure() + " " + theirs.subject())
          .isCloseTo(expected, within(peer.tolerance() * Math.max(1, Math.abs(expected))));
    }
  }

  private static double ours(TestReport report, String measure, String subject) {
    return switch (measure) {
      case "moran-i" -> report.moran().get(0).value();
      case "moran-mean" -> report.moran().get(0).mean();
      case "moran-variance" -> report.moran().get(0).variance();
      case "statistic" -> report.test(subject).statistic();
      case "squared-statistic" -> Math.pow(report.test(subject).statistic(), 2);
      case "df" -> report.test(subject).df();
      case "log-p" -> report.test(subject).logPValue();
      default -> throw new IllegalArgumentException("No measure is called " + measure);
    };
  }
}
