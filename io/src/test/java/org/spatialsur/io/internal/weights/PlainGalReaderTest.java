package org.spatialsur.io.internal.weights;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.internal.tables.ByteSource;

class PlainGalReaderTest {
  private static final List<String> DAMAGE =
      List.of("", "", "0", "7", " ", "\t", "\n", "\r", "\n0\n", "\n\n", ".0", "x", "\u001a");

  @Test
  void whateverTheFastPathTakesItReadsAsTheGeneralReaderDoes() {
    Random random = new Random(1);
    int taken = 0;
    for (int trial = 0; trial < 4000; trial++) {
      int first = trial % 2;
      StringBuilder text = new StringBuilder(gal(5, unit -> (unit * 3L) % 5 + first, random));
      for (int edits = trial % 3; edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(2), DAMAGE.get(random.nextInt(DAMAGE.size())));
      }
      Weights fast = fast(text.toString());
      assertThat(fast != null || trial % 3 > 0).as(text.toString()).isTrue();
      if (fast != null) {
        taken++;
        assertSame(text.toString(), fast, general(text.toString()));
      }
    }
    assertThat(taken).isBetween(1500, 3500);
  }

  @Test
  void readsManyBlocksOfLongIdsAlikeOnAnyThreads() {
    String text = gal(100_000, unit -> 360_610_001_001_000L - 7L * unit, new Random(2));
    assertThat(text.length()).isGreaterThan(4 << 20);
    Weights general = general(text);
    for (int threads : new int[] {1, 3}) {
      assertSame(
          threads + " threads",
          ParallelWork.limitedTo(threads, () -> Objects.requireNonNull(fast(text))),
          general);
    }
    int middle = text.indexOf('\n', text.length() / 2);
    String damaged = text.substring(0, middle) + " x" + text.substring(middle);
    assertThat(ParallelWork.limitedTo(3, () -> fast(damaged) == null)).isTrue();
  }

  private static String gal(int units, IntToLongFunction id, Random random) {
    String end = random.nextBoolean() ? "\n" : "\r\n";
    StringBuilder text = new StringBuilder("0 " + units + " map code" + end);
    for (int unit = 0; unit < units; unit++) {
      int count = random.nextInt(5);
      text.append(id.applyAsLong(unit)).append(' ').append(count).append(end);
      for (int k = 0; k < count; k++) {
        text.append(k > 0 ? " " : "").append(id.applyAsLong(random.nextInt(units)));
      }
      text.append(count > 0 ? end : List.of("", end, "0" + end).get(random.nextInt(3)));
    }
    return text.toString();
  }

  private static @Nullable Weights fast(String text) {
    ByteSource source = ByteSource.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "w.gal");
    return PlainGalReader.read(source, new WeightsBuilder("w.gal"));
  }

  private static Weights general(String text) {
    FieldCursor fields = new FieldCursor("w.gal", text.getBytes(UTF_8), FieldCursor.BLANKS);
    assertThat(fields.nextLine()).isTrue();
    return GalReader.read(fields, new WeightsBuilder("w.gal"));
  }

  private static void assertSame(String what, Weights quick, Weights slow) {
    WeightsData fast = WeightsData.of(quick);
    WeightsData general = WeightsData.of(slow);
    assertThat(Arrays.deepEquals(parts(fast), parts(general))).as(what).isTrue();
  }

  private static Object[] parts(WeightsData weights) {
    return new Object[] {
      weights.ids(),
      weights.idColumn(),
      weights.warnings(),
      weights.matrix().rowStarts(),
      weights.matrix().columns(),
      weights.matrix().values()
    };
  }
}
