package org.spatialsur.internal.message;

import java.text.Normalizer;

/** Tells when two texts look the same to a reader, though their characters differ. */
public final class TextForms {
  /** The soft hyphen, the zero-width spaces, and the marks of writing direction. */
  private static final String INVISIBLE =
      "\u00AD\u200B\u2060\uFEFF\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069";

  /** Between letters, as in Persian, the joiners change a word. At its ends they do not. */
  private static final String PADDING = " \u200C\u200D";

  private TextForms() {}

  /**
   * Returns the form that all such texts share: composed (NFC), with plain spaces and nothing
   * invisible. ASCII text is returned as it is.
   */
  public static String canonical(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        String visible = visible(text);
        return visible.isEmpty() ? text : Normalizer.normalize(visible, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells whether two texts have one canonical form. */
  public static boolean same(String one, String other) {
    return one.equals(other) || canonical(one).equals(canonical(other));
  }

  private static String visible(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (INVISIBLE.indexOf(next) < 0) {
        kept.append(Character.isSpaceChar(next) ? ' ' : next);
      }
    }
    int from = 0;
    int to = kept.length();
    while (from < to && PADDING.indexOf(kept.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && PADDING.indexOf(kept.charAt(to - 1)) >= 0) {
      to--;
    }
    return kept.substring(from, to);
  }
}
