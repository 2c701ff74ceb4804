package org.spatialsur.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Counts the cases of one problem, and keeps the first few for the message. */
public final class Listing {
  private static final int SHOWN = 10;

  private final List<String> first = new ArrayList<>();
  private int count;

  /** Adds a case; its description is asked for only if it will be shown. */
  public void add(Supplier<String> description) {
    if (count++ < SHOWN) {
      first.add(description.get());
    }
  }

  /** Tells whether there is no case. */
  public boolean isEmpty() {
    return count == 0;
  }

  /** Returns the number of cases, followed by the words that suit it. */
  public String counted(String one, String several) {
    return counted(count, one, several);
  }

  /** Returns a number, followed by the words that suit it. */
  public static String counted(long count, String one, String several) {
    return count + " " + (count == 1 ? one : several);
  }

  @Override
  public String toString() {
    return String.join(", ", first) + (count > SHOWN ? " and " + (count - SHOWN) + " more" : "");
  }
}
