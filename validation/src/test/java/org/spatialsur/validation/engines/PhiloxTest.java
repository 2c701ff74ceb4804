package org.spatialsur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.PhiloxBatch;

class PhiloxTest {
  /** The vectors for philox4x32 with 10 rounds that its authors publish with Random123. */
  @Test
  void givesThePublishedAnswers() {
    assertThat(words(0, 0, 0, 0)).containsExactly(0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8);
    assertThat(words(-1, -1, -1, -1))
        .containsExactly(0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd);
    assertThat(words(0x299f31d0a4093822L, 0x03707344, 0x85a308d3243f6a88L, 0x13198a2e))
        .containsExactly(0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1);
  }

  @Test
  void givesTheSameWordsInBatches() {
    int[][] batch = new int[4][3000];
    // From zero the first products are of the least words, and across 2^32 of the greatest.
    for (long first : new long[] {0, (1L << 32) - 1500}) {
      for (int group : new int[] {0, 1, 0xFFFF, 0x10000, -1}) {
        PhiloxBatch.generate(-7, 1, first, group, 3000, batch);
        for (int i = 0; i < 3000; i++) {
          int[] found = {batch[0][i], batch[1][i], batch[2][i], batch[3][i]};
          assertThat(found).isEqualTo(words(-7, 1, first + i, group));
        }
      }
    }
  }

  @Test
  void keepsUniformsOffTheEnds() {
    assertThat(Philox.uniform(0)).isEqualTo(0x1p-33);
    assertThat(Philox.uniform(-1)).isEqualTo(1 - 0x1p-33);
  }

  private static int[] words(long seed, int stream, long index, int group) {
    int[] words = new int[4];
    Philox.generate(seed, stream, index, group, words);
    return words;
  }
}
