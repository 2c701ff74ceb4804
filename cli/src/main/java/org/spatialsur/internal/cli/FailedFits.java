package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lets the fits of a comparison go on when one fails, and names the failures at the end. */
final class FailedFits {
  private final Map<String, List<String>> labelsByMessage = new LinkedHashMap<>();
  private final List<Throwable> causes = new ArrayList<>();

  /** Ends a command with one message for several failures, and the first one's exit status. */
  static final class Several extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Several(String message, Throwable first) {
      super(message, first);
    }
  }

  /** Runs a step for the fits with these labels. If it fails, the listener hears why. */
  <T> Optional<T> attempt(List<String> labels, Supplier<T> step, Consumer<String> listener) {
    try {
      return Optional.of(step.get());
    } catch (RuntimeException | OutOfMemoryError thrown) {
      String message =
          Failures.foreseen(thrown)
              .orElseThrow(
                  () ->
                      new Several(
                          String.join(", ", labels) + ": " + Failures.message(thrown), thrown));
      labelsByMessage.computeIfAbsent(message, unused -> new ArrayList<>()).addAll(labels);
      causes.add(thrown);
      listener.accept(message);
      return Optional.empty();
    }
  }

  int count() {
    return labelsByMessage.values().stream().mapToInt(List::size).sum();
  }

  /**
   * Throws if any of so many fits failed. A reason that all share is none's own, and names none.
   */
  void throwIfAny(int fits) {
    if (causes.isEmpty()) {
      return;
    }
    if (count() == fits && labelsByMessage.size() == 1) {
      throw new Several(labelsByMessage.keySet().iterator().next(), causes.get(0));
    }
    StringBuilder text = new StringBuilder(count() + " of " + fits + " fits failed.");
    labelsByMessage.forEach(
        (message, labels) ->
            text.append('\n').append(String.join(", ", labels)).append(": ").append(message));
    throw new Several(text.toString(), causes.get(0));
  }
}
