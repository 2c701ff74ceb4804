package org.spatialsur.internal.message;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers notes and warnings, each once. */
public final class Remarks {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Records how something was read. */
  public void note(String text) {
    notes.add(text);
  }

  /** Records something doubtful. */
  public void warn(String text) {
    warnings.add(text);
  }

  /** Records what a reader had to say. */
  public void addAll(List<String> moreNotes, List<String> moreWarnings) {
    notes.addAll(moreNotes);
    warnings.addAll(moreWarnings);
  }

  /** Returns the notes so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
