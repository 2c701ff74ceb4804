package org.spatialsur.validation.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.spatialsur.validation.peers.PeerCase.Quantity;

/** Every number that R's packages gave, beside ours. */
class PeerAgreementTest {
  /** These are compared relatively. The others may be near zero, on data whose scale is one. */
  private static final Set<String> POSITIVE =
      Set.of("standard-error", "sigma-error", "unit-effect-error");

  @TestFactory
  Stream<DynamicTest> agreesWithSpatialreg() throws IOException {
    return comparisons("spatialreg.txt");
  }

  @TestFactory
  Stream<DynamicTest> agreesWithSpdep() throws IOException {
    return comparisons("spdep.txt");
  }

  @TestFactory
  Stream<DynamicTest> agreesWithPlmAndNlme() throws IOException {
    return comparisons("plm.txt");
  }

  @TestFactory
  Stream<DynamicTest> agreesWithSystemfit() throws IOException {
    return comparisons("systemfit.txt");
  }

  @TestFactory
  Stream<DynamicTest> agreesWithSandwich() throws IOException {
    return comparisons("sandwich.txt");
  }

  private static Stream<DynamicTest> comparisons(String file) throws IOException {
    List<PeerCase> cases = PeerCase.read(file);
    assertThat(cases).isNotEmpty().noneMatch(peer -> peer.quantities().isEmpty());
    return DynamicTest.stream(cases.stream(), PeerCase::toString, PeerAgreementTest::compare);
  }

  private static void compare(PeerCase peer) {
    OwnValues own = new OwnValues(new PeerOptions(peer.options()));
    for (Quantity theirs : peer.quantities()) {
      String name = peer + " " + theirs.measure() + " " + theirs.subject();
      double[] ours = own.get(theirs.measure(), theirs.subject());
      assertThat(ours).as(name).hasSameSizeAs(theirs.values());
      for (int i = 0; i < ours.length; i++) {
        double expected = theirs.values()[i];
        double scale = Math.max(Math.abs(expected), POSITIVE.contains(theirs.measure()) ? 0 : 1);
        assertThat(ours[i]).as(name).isCloseTo(expected, within(peer.tolerance() * scale));
      }
    }
  }
}
