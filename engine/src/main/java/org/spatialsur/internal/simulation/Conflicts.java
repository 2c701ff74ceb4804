package org.spatialsur.internal.simulation;

import java.util.List;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;

/** Refuses options that a simulation would otherwise ignore. */
final class Conflicts {
  private Conflicts() {}

  static void check(GivenOptions recipe) {
    checkModel(recipe);
    refuse(
        recipe.has(Key.SHARED_INSTRUMENTS) && recipe.get(Key.METHOD) != Method.THREE_SLS,
        Key.SHARED_INSTRUMENTS,
        "maximum likelihood uses none",
        "Set method to 3sls");
    if (recipe.get(Key.EFFECTS) == Effects.POOLED) {
      for (Key<?> key : List.of(Key.EFFECTS_VARIANCE, Key.EFFECTS_CORRELATION)) {
        refuse(recipe.has(key), key, "there are no unit effects", "Set effects to fixed or random");
      }
    }
    refuse(
        recipe.get(Key.EFFECTS) == Effects.FIXED && nonZero(recipe, Key.INTERCEPT),
        Key.INTERCEPT,
        "fixed effects absorb it",
        "Choose pooled or random effects");
    if (recipe.get(Key.DATA).isPresent()) {
      for (Key<?> key : List.of(Key.REGRESSORS, Key.REGRESSOR_LAW, Key.PERIODS)) {
        refuse(
            recipe.has(key), key, "the table gives the regressors and periods", "Drop the table");
      }
      refuse(
          recipe.get(Key.INTERCEPT).isEmpty(),
          Key.INTERCEPT,
          "the terms decide whether there is one",
          "End the terms with '- 1'");
    }
    refuse(
        recipe.get(Key.REGRESSOR_LAW).isEndogenous() && recipe.get(Key.REGRESSORS) == 0,
        Key.REGRESSOR_LAW,
        "there are no regressors",
        "Add one");
  }

  private static void checkModel(GivenOptions recipe) {
    Model model = recipe.get(Key.MODEL);
    refuse(
        !model.hasLag() && nonZero(recipe, Key.LAG),
        Key.LAG,
        "model " + model + " has no lag",
        "Choose " + Model.with(true, model.hasError(), model.hasDurbin()));
    String noErrors = "model " + model + " has no spatial errors";
    String remedy = "Choose " + Model.with(model.hasLag(), true, model.hasDurbin());
    refuse(!model.hasError() && nonZero(recipe, Key.ERROR), Key.ERROR, noErrors, remedy);
  }

  private static boolean nonZero(GivenOptions recipe, Key<List<Double>> key) {
    return recipe.get(key, List.of()).stream().anyMatch(value -> value != 0);
  }

  private static void refuse(boolean conflict, Key<?> key, String cause, String remedy) {
    if (conflict) {
      throw new InputException(
          key.name()
              + " is given, but "
              + cause
              + ". "
              + remedy
              + ", or leave "
              + key.name()
              + " out.");
    }
  }
}
