package org.spatialsur.io.internal.foreign;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Tells foreign formats by their first bytes. Every run asks, so plain text gets its answer with no
 * pattern compiled and no class loaded.
 */
final class Signatures {
  private static final int ZIP_NAME = 30;
  private static final int MATLAB_4_NAME = 20;

  private Signatures() {}

  static @Nullable ForeignFormat formatOf(byte[] bytes, String name) {
    String head = new String(bytes, StandardCharsets.ISO_8859_1);
    ForeignFormat format = startingAsText(head);
    if (format != null || !hasControlBytes(bytes)) {
      return format;
    }
    format = ofStatistics(head, name.toLowerCase(Locale.ROOT));
    format = format != null ? format : ofArrays(head, bytes);
    return format != null ? format : ofContainers(head);
  }

  private static @Nullable ForeignFormat startingAsText(String head) {
    if (head.startsWith("RD") && head.matches("(?s)RD[XAB][23]\r?\n[XAB]\r?\n.*")) {
      return ForeignFormat.RDATA;
    }
    if (head.startsWith("A")
        && head.matches("(?s)A\r?\n[23]\r?\n\\d{6}\r?\n(131840|197888)\r?\n.*")) {
      return ForeignFormat.RDS;
    }
    if (head.startsWith("HEADER RECORD*******LIB")) {
      return ForeignFormat.SAS_TRANSPORT;
    }
    if (head.contains("SPSS PORT FILE") && head.contains("0123456789ABCDEF")) {
      return ForeignFormat.SPSS_PORTABLE;
    }
    return head.startsWith("%PDF-") ? ForeignFormat.PDF : null;
  }

  private static @Nullable ForeignFormat ofStatistics(String head, String name) {
    if (head.startsWith("X\n\0\0\0") || head.startsWith("B\n\2\0") || head.startsWith("B\n\3\0")) {
      return ForeignFormat.RDS;
    }
    if (head.startsWith("$FL2") || head.startsWith("$FL3")) {
      return ForeignFormat.SPSS;
    }
    if (head.startsWith("\0\302\352\201`", 11)) {
      return ForeignFormat.SAS;
    }
    if (head.startsWith("\13\16\n") && head.length() > 3) {
      return head.charAt(3) == 0xC1
          ? ForeignFormat.QS2
          : head.charAt(3) == 0xCD ? ForeignFormat.QDATA : ForeignFormat.QS;
    }
    if (head.startsWith("PAAP", 44)) {
      return ForeignFormat.FST;
    }
    // Stata does not publish these two formats, so only their names tell them.
    if (name.endsWith(".stswm")) {
      return ForeignFormat.SPMATRIX;
    }
    return name.endsWith(".spmat") ? ForeignFormat.SPMAT : null;
  }

  private static @Nullable ForeignFormat ofArrays(String head, byte[] bytes) {
    if (head.startsWith("MATLAB ")) {
      return head.startsWith("MATLAB 7.3") ? ForeignFormat.MATLAB_HDF5 : ForeignFormat.MATLAB;
    }
    if (isMatlab4(bytes, ByteOrder.LITTLE_ENDIAN) || isMatlab4(bytes, ByteOrder.BIG_ENDIAN)) {
      return ForeignFormat.MATLAB_4;
    }
    if (head.startsWith("\223NUMPY")) {
      return ForeignFormat.NPY;
    }
    if (head.startsWith("PK\3\4") && head.length() > ZIP_NAME) {
      return head.startsWith(".npy", ZIP_NAME + head.charAt(26) - 4) ? ForeignFormat.NPZ : null;
    }
    if (head.startsWith("ARROW1") || head.startsWith("FEA1")) {
      return ForeignFormat.FEATHER;
    }
    if (head.startsWith("\377\377\377\377") && head.startsWith("\0\20\0\0\0", 7)) {
      return ForeignFormat.ARROW_STREAM;
    }
    if (head.startsWith("ORC")) {
      return ForeignFormat.ORC;
    }
    if (head.startsWith("\211HDF\r\n")) {
      return ForeignFormat.HDF5;
    }
    return head.startsWith("CDF") && head.charAt(3) <= 5 ? ForeignFormat.NETCDF : null;
  }

  private static @Nullable ForeignFormat ofContainers(String head) {
    if (head.length() > 1 && head.charAt(0) == 0x80 && head.charAt(1) >= 2 && head.charAt(1) <= 5) {
      return ForeignFormat.PICKLE;
    }
    if (head.startsWith("Standard Jet DB", 4) || head.startsWith("Standard ACE DB", 4)) {
      return ForeignFormat.ACCESS;
    }
    if (head.startsWith("(\265/\375")) {
      return ForeignFormat.ZSTANDARD;
    }
    if (head.startsWith("7z\274\257") || head.startsWith("Rar!\32\7")) {
      return ForeignFormat.SEVEN_ZIP;
    }
    boolean tar = head.startsWith("ustar\0", 257) || head.startsWith("ustar  \0", 257);
    return tar ? ForeignFormat.TAR : null;
  }

  /** Version 4 has no signature: a type, two sizes, a flag for complex numbers, and a name. */
  private static boolean isMatlab4(byte[] bytes, ByteOrder order) {
    if (bytes.length <= MATLAB_4_NAME) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(order);
    int type = header.getInt(0) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
    int nameLength = header.getInt(16);
    return type >= 0
        && type <= 52
        && type % 10 <= 2
        && (header.getInt(12) & ~1) == 0
        && nameLength > 1
        && nameLength <= bytes.length - MATLAB_4_NAME
        && Character.isLetter(bytes[MATLAB_4_NAME])
        && bytes[MATLAB_4_NAME + nameLength - 1] == 0;
  }

  /** Code 1 is a delimiter of text in Hive. */
  private static boolean hasControlBytes(byte[] bytes) {
    for (byte one : bytes) {
      if (one >= 0 && one < '\t' && one != 1) {
        return true;
      }
    }
    return false;
  }
}
