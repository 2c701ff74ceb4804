package org.spatialsur.io.internal.maps;

import java.text.Normalizer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.IoOption;

/** Finds the layer that the user named, or the only one. */
public final class LayerChoice {
  private static final int MOST_LISTED = 60;

  private LayerChoice() {}

  /**
   * Returns the chosen layer. Case does not count, and a path may be cut to its file's name or
   * stem, where that leaves only one.
   *
   * @param offered those that count when none is named; at least one
   * @param all those that can be named
   */
  public static String choose(
      String source, List<String> offered, List<String> all, @Nullable String named) {
    if (named == null) {
      if (offered.size() > 1) {
        throw error(source + " has " + offered.size() + " layers", offered);
      }
      return offered.get(0);
    }
    if (all.contains(named)) {
      return named;
    }
    UnaryOperator<String> last = name -> name.substring(name.lastIndexOf('/') + 1);
    List<UnaryOperator<String>> spellings =
        List.of(name -> name, last, Sidecars::stem, name -> Sidecars.stem(last.apply(name)));
    for (List<String> layers : List.of(offered, all)) {
      for (UnaryOperator<String> spelling : spellings) {
        List<String> matches =
            layers.stream().filter(layer -> alike(spelling.apply(layer), named)).toList();
        if (matches.size() > 1) {
          throw error(source + " has several layers named " + named, matches);
        }
        if (matches.size() == 1) {
          return matches.get(0);
        }
      }
    }
    throw error(source + " has no layer " + named, offered);
  }

  private static boolean alike(String one, String other) {
    return Normalizer.normalize(one, Normalizer.Form.NFC)
        .equalsIgnoreCase(Normalizer.normalize(other, Normalizer.Form.NFC));
  }

  private static InputException error(String problem, List<String> layers) {
    int shown = Math.min(layers.size(), MOST_LISTED);
    return new InputException(
        "%s. Choose one with %s: %s%s."
            .formatted(
                problem,
                IoOption.LAYER,
                String.join(", ", layers.subList(0, shown)),
                shown < layers.size() ? " and " + (layers.size() - shown) + " more" : ""));
  }
}
