package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command says of terms and names that could be taken for something else. */
class TermAdviceTest {
  private static final String DATA = " --data @d.csv --weights @ring.gal --time year --model slm ";

  private SmallPanel panel;

  @BeforeEach
  void write(@TempDir Path folder) {
    panel = new SmallPanel(folder);
    panel.ring();
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("id,year,y,x,True,z,old,d2,d3,d4\n");
    for (int unit = 0; unit < SmallPanel.UNITS; unit++) {
      double[] y = random.doubles(6).toArray();
      for (int t = 0; t < 4; t++) {
        StringJoiner row = new StringJoiner(",", "", "\n").add((101 + unit) + "," + (2001 + t));
        double z = random.nextGaussian();
        for (double value : new double[] {y[t + 2], random.nextGaussian(), z, z, y[t]}) {
          row.add(Double.toString(value));
        }
        for (int dummy = 1; dummy < 4; dummy++) {
          row.add(t == dummy ? "1" : "0");
        }
        text.append(row);
      }
    }
    panel.write("d.csv", text.toString());
  }

  @Test
  void aColumnNamedTrueComesBeforeTheTruthValue() {
    String fit = "fit" + DATA + "--formula ";
    panel.assertSame(fit + "y~True+I(x>True)+scale(x,True)", fit + "y~z+I(x>z)+scale(x)");
    panel.assertSame(fit + "True~I(x*TRUE)", fit + "z~x");
  }

  @Test
  void periodDummiesMadeByHandDrawTheWarningOfAFactor() {
    String fit = "fit" + DATA + "--effects fixed --formula y~x+d2+d3";
    assertThat(panel.run(fit + "+d4").err()).contains("period dummies of d2, d3, d4", "two-way");
    Outcome fewer = panel.run(fit + "+z");
    assertThat(fewer.output() + fewer.err()).doesNotContain("period dummies");
  }

  @Test
  void aSecondLagMadeByHandIsNamed() {
    assertThat(panel.run("fit" + DATA + "--effects fixed --formula y~x+old").err())
        .contains("old equals y of 2 periods before (write L(y, 2) in its place)");
  }

  @Test
  void adviceThatHoldsForSeveralOutcomesIsGivenOnce() {
    assertThat(panel.run("fit" + DATA + "--formula I(y/old)|I(z/old)~x+L(old)").err())
        .containsOnlyOnce("reads earlier values")
        .contains("I(y/old), I(z/old)");
    String built = " --coordinates y,z --average-coordinates --knn 3 --formula y|z~x";
    assertThat(panel.run("fit --data @d.csv --id id --time year" + built).err())
        .containsOnlyOnce("W is built from")
        .contains("column y, z");
  }

  @Test
  void impactsSayWhichTermsAreNotInTheirVariablesUnits() {
    String impacts = "impacts" + DATA + "--draws 20 --format json --formula ";
    JsonNode report = panel.run(impacts + "scale(y)~poly(x,2)+scale(z)").json();
    assertThat(report.get("warnings").toString()).containsOnlyOnce("The impacts of poly(x, 2) are");
    assertThat(report.get("notes").toString())
        .contains("scale(y), scale(z) is measured in standard deviations");
    assertThat(panel.run(impacts + "y~x+scale(z,scale=FALSE)").output())
        .doesNotContain("standard deviations", "polynomial");
  }
}
