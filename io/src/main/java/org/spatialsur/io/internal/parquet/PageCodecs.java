package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lzo.LzoDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Unpacks the pages of one column, each into the same buffer. */
final class PageCodecs {
  private static final int GZIP_BUFFER = 1 << 14;

  private byte[] buffer = new byte[0];

  /** Returns the page that lies between two places, which must unpack to {@code size} bytes. */
  ByteBuffer unpack(CompressionCodec codec, byte[] page, int from, int to, int size)
      throws IOException {
    int length = to - from;
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return PageBytes.view(page, from, size == 0 ? 0 : length);
    }
    require(size > 0, "the levels are longer than their page");
    buffer = PageBytes.fitting(buffer, size);
    int unpacked =
        switch (codec) {
          case SNAPPY -> SnappyBlock.unpack(page, from, to, buffer);
          case LZ4_RAW -> new Lz4Decompressor().decompress(page, from, length, buffer, 0, size);
          case LZ4 -> blocksOrRaw(new Lz4Decompressor(), page, from, to, size);
          case LZO -> blocksOrRaw(new LzoDecompressor(), page, from, to, size);
          case ZSTD -> (int) Zstd.decompressByteArray(buffer, 0, size, page, from, length);
          case GZIP, BROTLI -> streamed(codec, new ByteArrayInputStream(page, from, length), size);
          case UNCOMPRESSED -> length;
        };
    require(unpacked == size, "a page unpacks to another size");
    return PageBytes.view(buffer, 0, size);
  }

  private int streamed(CompressionCodec codec, InputStream page, int size) throws IOException {
    try (InputStream in =
        codec == CompressionCodec.GZIP
            ? new GZIPInputStream(page, GZIP_BUFFER)
            : new BrotliInputStream(page)) {
      int count = in.readNBytes(buffer, 0, size);
      return in.read() < 0 ? count : -1;
    }
  }

  /** Under these older names Spark writes blocks with their lengths, and others one bare block. */
  private int blocksOrRaw(Decompressor codec, byte[] page, int from, int to, int size) {
    try {
      return blocks(codec, ByteBuffer.wrap(page, from, to - from), size);
    } catch (MalformedInputException | IllegalArgumentException e) {
      return codec.decompress(page, from, to - from, buffer, 0, size);
    }
  }

  private int blocks(Decompressor codec, ByteBuffer page, int size) {
    int done = 0;
    while (page.hasRemaining()) {
      int end = done + length(page, size - done);
      while (done < end) {
        int length = length(page, page.remaining() - Integer.BYTES);
        done +=
            codec.decompress(
                PageBytes.array(page), page.position(), length, buffer, done, end - done);
        page.position(page.position() + length);
      }
    }
    return done;
  }

  private static int length(ByteBuffer page, int most) {
    int length = page.remaining() < Integer.BYTES ? -1 : page.getInt();
    require(length >= 0 && length <= most, "a block is longer than its page");
    return length;
  }
}
