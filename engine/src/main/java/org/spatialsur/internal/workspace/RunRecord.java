package org.spatialsur.internal.workspace;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.spatialsur.CovarianceType;
import org.spatialsur.LogDetMethod;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.Version;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Provenance;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * The record behind {@link RunInfo}.
 *
 * @param rowKey is equal for runs that use the same rows of a table
 */
public record RunRecord(
    int units,
    int periods,
    int observations,
    Map<String, Integer> absorbedLevels,
    OptionalInt clusters,
    String engine,
    Optional<LogDetMethod> logDeterminant,
    String matchedBy,
    List<String> droppedUnits,
    long rowKey,
    double confidence,
    Map<String, List<String>> options,
    List<String> notes,
    List<String> warnings)
    implements RunInfo {
  /** Describes a run on a design, by its real units and periods. */
  static RunRecord of(
      Problem problem,
      String engine,
      Optional<LogDetMethod> logDeterminant,
      Map<Option, ?> choices,
      Remarks remarks) {
    Design design = problem.design();
    Observations sample = design.observations();
    Map<String, Integer> levels = new LinkedHashMap<>();
    design.absorbed().forEach(factor -> levels.put(factor.name(), factor.levels().size()));
    Factor clusters = design.side().clusters();
    return new RunRecord(
        sample.units().size(),
        sample.periods().size(),
        sample.size(),
        Collections.unmodifiableMap(levels),
        clusters == null ? OptionalInt.empty() : OptionalInt.of(clusters.levels().size()),
        engine,
        logDeterminant,
        design.matchedBy(),
        design.droppedUnits(),
        design.side().rowKey(),
        problem.settings().confidence(),
        problem.provenance().options(problem.settings(), choices),
        remarks.notes(),
        remarks.warnings());
  }

  @Override
  public String version() {
    return Version.current();
  }

  /** Read from the options, since an estimator that is robust by construction records it there. */
  @Override
  public CovarianceType covarianceType() {
    List<String> recorded = options.get(Option.VCOV.key());
    return recorded == null
        ? CovarianceType.CLASSICAL
        : CovarianceType.valueOf(recorded.get(0).toUpperCase(Locale.ROOT));
  }

  /** Returns the same run, followed by later work on an engine. */
  public RunRecord followedBy(
      OpenEngine device, Remarks remarks, Optional<LogDetMethod> method, Map<Option, ?> choices) {
    String engines = engine.equals(device.engine().name()) ? engine : "cuda";
    return new RunRecord(
        units,
        periods,
        observations,
        absorbedLevels,
        clusters,
        engines,
        logDeterminant.or(() -> method),
        matchedBy,
        droppedUnits,
        rowKey,
        confidence,
        Provenance.followedBy(options, choices),
        remarks.notes(),
        remarks.warnings());
  }

  /** Starts the remarks of later work from this run's, and from any warnings of its engine. */
  public Remarks remarks(List<String> engineWarnings) {
    Remarks remarks = new Remarks();
    remarks.addAll(notes, warnings);
    engineWarnings.forEach(remarks::warn);
    return remarks;
  }
}
