package org.spatialsur.io.internal.tables;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which one file is packed. A library is loaded only for a file that needs it. */
public enum Packing {
  NONE,
  GZIP,
  BZIP2,
  XZ;

  /** How many first bytes tell the packing. */
  public static final int HEAD = 10;

  private static final int BUFFER = 1 << 16;

  /** In KiB; the strongest setting of xz needs 65 MB. */
  private static final int XZ_MEMORY = 256 << 10;

  /** Tells the packing from a file's first bytes. */
  public static Packing of(byte[] head) {
    if (TextEncoding.startsWith(head, 0x1F, 0x8B)) {
      return GZIP;
    }
    if (TextEncoding.startsWith(head, 0xFD, '7', 'z', 'X', 'Z', 0)) {
      return XZ;
    }
    // A header of text could start with BZh, but not go on to the mark of a block.
    return head.length >= HEAD
            && TextEncoding.startsWith(head, 'B', 'Z', 'h', head[3], '1', 'A', 'Y', '&', 'S', 'Y')
        ? BZIP2
        : NONE;
  }

  /** Returns a file's name without .gz, .bz2 or .xz. */
  public static String withoutEnding(String name) {
    boolean packed = name.endsWith(".gz") || name.endsWith(".bz2") || name.endsWith(".xz");
    return packed ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  InputStream unpack(InputStream stored) throws IOException {
    if (this == GZIP) {
      return new GZIPInputStream(stored, BUFFER);
    }
    return this == NONE ? stored : Libraries.unpack(this, new BufferedInputStream(stored, BUFFER));
  }

  private static final class Libraries {
    private Libraries() {}

    static InputStream unpack(Packing packing, InputStream stored) throws IOException {
      return packing == XZ
          ? new XZInputStream(stored, XZ_MEMORY)
          : new BZip2CompressorInputStream(stored, true);
    }
  }
}
