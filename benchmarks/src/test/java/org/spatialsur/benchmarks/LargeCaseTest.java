package org.spatialsur.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;

class LargeCaseTest {
  private final PointMap map = PointMap.random(300, new Random(1));

  @Test
  void findsTheSameNearestNeighboursAsAFullSearch() {
    int[][] nearest = map.nearest(6);
    for (int i = 0; i < nearest.length; i++) {
      int centre = i;
      int[] expected =
          IntStream.range(0, nearest.length)
              .boxed()
              .sorted(Comparator.comparingDouble(other -> map.distance(centre, other)))
              .skip(1)
              .limit(6)
              .mapToInt(Integer::intValue)
              .toArray();
      assertThat(nearest[i]).containsExactly(expected);
    }
  }

  @Test
  void writesFilesFromWhichAFitRecoversTheTruth(@TempDir Path folder) throws IOException {
    CaseFiles.write(folder, "delaunay-2000");
    SpatialData data =
        SpatialData.of(
            Tables.read(folder.resolve("delaunay-2000.csv")),
            WeightsFiles.read(folder.resolve("delaunay-2000.gal")));
    Fit fit =
        SpatialSur.model(Model.SLM, "y1 | y2 | y3 ~ x1 + x2 + x3 | x4 + x5 + x6 | x7 + x8 + x9")
            .fit(data);
    Map.of("y1:(lag)", 0.4, "y2:(lag)", 0.85, "y3:(lag)", -0.3, "y2:x5", -1.0, "y3:x9", 0.5)
        .forEach(
            (name, truth) -> {
              double error = fit.parameter(name).standardError();
              assertThat(error).as(name).isLessThan(0.05);
              assertThat(fit.parameter(name).estimate()).isCloseTo(truth, within(4 * error));
            });
  }
}
