package org.spatialsur.internal.regimes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.spatialsur.LogDetMethod;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.RunRecord;

/** Describes the regimes' runs as one. A remark that several regimes make is given once. */
final class JointRun {
  private JointRun() {}

  /** Starts from the remarks on the whole. */
  static RunRecord of(RegimeResults<RunInfo> runs, Remarks whole, List<String> restrictions) {
    Design design = runs.designs().whole();
    Observations sample = design.observations();
    Remarks remarks = new Remarks();
    remarks.addAll(whole.notes(), whole.warnings());
    remarks.addAll(texts(runs, RunInfo::notes), texts(runs, RunInfo::warnings));
    Map<String, Integer> levels = new LinkedHashMap<>();
    design.absorbed().forEach(factor -> levels.put(factor.name(), factor.levels().size()));
    Factor clusters = design.side().clusters();
    Map<String, List<String>> options = new LinkedHashMap<>(runs.first().options());
    if (!restrictions.isEmpty()) {
      options.put(Option.RESTRICT.key(), restrictions);
    }
    return new RunRecord(
        sample.units().size(),
        sample.periods().size(),
        sample.size(),
        Collections.unmodifiableMap(levels),
        clusters == null ? OptionalInt.empty() : OptionalInt.of(clusters.levels().size()),
        runs.all().stream().anyMatch(run -> run.engine().equals("cuda"))
            ? "cuda"
            : runs.first().engine(),
        runs.all().stream()
            .flatMap(run -> run.logDeterminant().stream())
            .max(Comparator.comparing(method -> method == LogDetMethod.STOCHASTIC)),
        design.matchedBy(),
        design.droppedUnits(),
        design.side().rowKey(),
        runs.first().confidence(),
        Collections.unmodifiableMap(options),
        remarks.notes(),
        remarks.warnings());
  }

  /** Describes later work on a fit. */
  static RunRecord after(RunRecord fit, RegimeResults<RunInfo> runs) {
    return of(
        runs, fit.remarks(List.of()), fit.options().getOrDefault(Option.RESTRICT.key(), List.of()));
  }

  private static List<String> texts(
      RegimeResults<RunInfo> runs, Function<RunInfo, List<String>> kind) {
    Map<String, List<Integer>> regimesOf = new LinkedHashMap<>();
    for (int i = 0; i < runs.all().size(); i++) {
      for (String text : kind.apply(runs.all().get(i))) {
        regimesOf.computeIfAbsent(text, key -> new ArrayList<>()).add(runs.regimes().get(i));
      }
    }
    List<String> texts = new ArrayList<>();
    regimesOf.forEach(
        (text, regimes) ->
            texts.add(
                regimes.size() == runs.all().size()
                    ? text
                    : RegimeResults.within(runs.designs(), regimes, text)));
    return texts;
  }
}
