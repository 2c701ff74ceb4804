package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The data, touched once. It holds every distinct column that the models need, standardised, and
 * their cross-products in each stratum. A <em>recipe</em> is a vector of coefficients on those
 * columns.
 */
public final class CrossProducts {
  private final Map<DataColumn, Integer> index = new HashMap<>();
  private final Map<DataColumn, Standardised> scales = new HashMap<>();
  private final List<Stratum> strata = new ArrayList<>();
  private final List<Lazy<Stratum>> centred = new ArrayList<>();
  private final Map<Effects, Stratum> swept = new EnumMap<>(Effects.class);
  private final OpenEngine device;
  private final Function<Effects, FixedEffects> fixedEffects;

  /** Computes the given terms and their cross-products. */
  public CrossProducts(
      OpenEngine device,
      SystemWeights operators,
      int periods,
      Collection<DataColumn> terms,
      Function<Effects, FixedEffects> fixedEffects,
      int threads) {
    this.device = device;
    this.fixedEffects = fixedEffects;
    Map<List<SpatialOperator>, List<DataColumn>> groups = groups(terms);
    groups.values().forEach(group -> group.forEach(term -> index.put(term, index.size())));
    List<DataColumn> unlagged = Objects.requireNonNull(groups.get(List.of()));
    List<Variable> variables =
        unlagged.stream().skip(1).map(term -> Objects.requireNonNull(term.variable())).toList();
    Standardised[] standardised = new Standardised[variables.size()];
    Parallel.forEach(
        operators.units() * periods > 100_000 ? threads : 1,
        standardised.length,
        j -> standardised[j] = Standardised.of(variables.get(j).values()));
    for (int j = 0; j < standardised.length; j++) {
      scales.put(unlagged.get(j + 1), standardised[j]);
    }
    for (Block base :
        TimeRotation.upload(
            device.engine(), operators, periods, variables, List.of(standardised), threads)) {
      List<Block> blocks = lagAll(device, groups, base);
      device.onClose(() -> blocks.forEach(Block::close));
      Stratum stratum = Stratum.of(device.engine(), strata.isEmpty(), blocks, 0, null);
      strata.add(stratum);
      centred.add(
          new Lazy<>(
              () ->
                  EffectsRemoval.ofPeriods(device, stratum, fixedEffects(Effects.PERIOD).cells())));
    }
  }

  /** Groups the terms and all that they are made from by their lags, parents first. */
  private static Map<List<SpatialOperator>, List<DataColumn>> groups(Collection<DataColumn> terms) {
    Map<List<SpatialOperator>, List<DataColumn>> groups = new LinkedHashMap<>();
    Set<DataColumn> seen = new HashSet<>();
    for (DataColumn term : terms) {
      include(term.constantPart(), groups, seen);
      include(term, groups, seen);
    }
    return groups;
  }

  private static void include(
      DataColumn term, Map<List<SpatialOperator>, List<DataColumn>> groups, Set<DataColumn> seen) {
    if (seen.add(term)) {
      if (!term.lags().isEmpty()) {
        include(term.parent(), groups, seen);
      }
      groups.computeIfAbsent(term.lags(), lags -> new ArrayList<>()).add(term);
    }
  }

  private static List<Block> lagAll(
      OpenEngine device, Map<List<SpatialOperator>, List<DataColumn>> groups, Block base) {
    Map<List<SpatialOperator>, Block> blocks = new LinkedHashMap<>();
    groups.forEach(
        (lags, group) -> {
          if (lags.isEmpty()) {
            blocks.put(lags, base);
            return;
          }
          List<SpatialOperator> before = lags.subList(0, lags.size() - 1);
          List<DataColumn> parents = Objects.requireNonNull(groups.get(before));
          int[] columns = group.stream().mapToInt(term -> parents.indexOf(term.parent())).toArray();
          Block parent = Objects.requireNonNull(blocks.get(before));
          ResidentOperator w = device.resident(lags.get(lags.size() - 1));
          if (Arrays.equals(columns, IntStream.range(0, parent.columns()).toArray())) {
            blocks.put(lags, w.multiply(1, parent, 0));
            return;
          }
          try (Block selected = device.select(parent, columns)) {
            blocks.put(lags, w.multiply(1, selected, 0));
          }
        });
    return List.copyOf(blocks.values());
  }

  /** Returns how many observations of one equation the strata of these effects hold. */
  public double observations(Effects effects) {
    return strata(effects).stream().mapToDouble(Stratum::observations).sum();
  }

  /** Returns the strata that the likelihood uses under these effects, the between one first. */
  public List<Stratum> strata(Effects effects) {
    FixedEffects fixed = fixedEffects(effects);
    if (!fixed.areRegular() || (fixed.hasUnits() && strata.size() == 1)) {
      return List.of(swept(effects));
    }
    int first = fixed.hasUnits() ? 1 : 0;
    return fixed.hasPeriods()
        ? centred.stream().skip(first).map(Lazy::get).toList()
        : strata.subList(first, strata.size());
  }

  /** Returns the same columns as one stratum, whose cells are in their own periods. */
  public Stratum swept(Effects effects) {
    return swept.computeIfAbsent(
        effects, key -> EffectsRemoval.ofAll(device, strata, fixedEffects(key)));
  }

  /** Returns all that is fixed under a choice of effects. */
  public FixedEffects fixedEffects(Effects effects) {
    return fixedEffects.apply(effects);
  }

  /** Returns the number of columns. */
  public int width() {
    return index.size();
  }

  /** Returns the recipe of a term in its original units. */
  public double[] recipe(DataColumn term) {
    double[] recipe = centredRecipe(term);
    if (term.variable() != null) {
      recipe[column(term.constantPart())] = scale(term).mean();
    }
    return recipe;
  }

  /** Returns the recipe of a term whose variable is centred; the constant stays as it is. */
  public double[] centredRecipe(DataColumn term) {
    double[] recipe = new double[width()];
    recipe[column(term)] = term.variable() == null ? 1 : scale(term).scale();
    return recipe;
  }

  /** Returns a short vector with the same inner products as the recipe's column in these strata. */
  public static double[] compress(List<Stratum> strata, double[] recipe) {
    double[] vector =
        new double[strata.stream().mapToInt(stratum -> stratum.compressed().numRows).sum()];
    int at = 0;
    for (Stratum stratum : strata) {
      double[] part = Symmetric.times(stratum.compressed(), recipe);
      System.arraycopy(part, 0, vector, at, part.length);
      at += part.length;
    }
    return vector;
  }

  /** Returns the length below which what is left of a term counts as nothing. */
  public double negligible(DataColumn term) {
    return 1e-7 * Vectors.norm(compress(strata, centredRecipe(term)))
        + 1e-14 * Vectors.norm(compress(strata, recipe(term)));
  }

  private int column(DataColumn term) {
    return Objects.requireNonNull(index.get(term), "the term was not requested");
  }

  private Standardised scale(DataColumn term) {
    return Objects.requireNonNull(scales.get(new DataColumn(term.variable(), List.of())));
  }
}
