package org.spatialsur.internal.message;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers notes and warnings, each once, even if it holds for many equations. */
public final class Remarks {
  private final Sentences notes = new Sentences();
  private final Sentences warnings = new Sentences();

  /** Records how something was read. */
  public void note(String text) {
    notes.add(text);
  }

  /** Records a note whose subjects, such as equations, are listed between two texts. */
  public void note(String before, String subject, String after) {
    notes.add(before, subject, after);
  }

  /** Records something doubtful. */
  public void warn(String text) {
    warnings.add(text);
  }

  /** Records a warning whose subjects, such as parameters, are listed between two texts. */
  public void warn(String before, String subject, String after) {
    warnings.add(before, subject, after);
  }

  /** Records what a reader had to say. */
  public void addAll(List<String> moreNotes, List<String> moreWarnings) {
    moreNotes.forEach(notes::add);
    moreWarnings.forEach(warnings::add);
  }

  /** Returns the notes so far. */
  public List<String> notes() {
    return notes.texts();
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return warnings.texts();
  }

  private static final class Sentences {
    /** By the texts before and after them. */
    private final Map<List<String>, Set<String>> subjects = new LinkedHashMap<>();

    void add(String text) {
      add(text, "", "");
    }

    void add(String before, String subject, String after) {
      subjects.computeIfAbsent(List.of(before, after), key -> new LinkedHashSet<>()).add(subject);
    }

    List<String> texts() {
      Set<String> texts = new LinkedHashSet<>();
      subjects.forEach(
          (around, listed) -> texts.add(around.get(0) + String.join(", ", listed) + around.get(1)));
      return List.copyOf(texts);
    }
  }
}
