package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.StringTokenizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextCountsTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 8, 9, 65_535, 65_536, 65_537, 65_539, 200_000})
  void countsAcrossTheEndsOfWordsAndBuffers(int length) throws IOException {
    Random random = new Random(length);
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append("0123456789  \t\r\n".charAt(random.nextInt(15)));
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    ByteSource source = ByteSource.of(new ByteArrayInputStream(bytes), "text");
    long feeds = text.chars().filter(c -> c == '\n').count();
    assertThat(TextCounts.lines(source)).isEqualTo(feeds + (bytes[length - 1] == '\n' ? 0 : 1));
    assertThat(TextCounts.wholeNumbers(source, 3))
        .isEqualTo(new StringTokenizer(text.substring(3)).countTokens());
  }
}
