package org.spatialsur.internal.workspace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.LogDetMethod;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.Version;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Provenance;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/** The record behind {@link RunInfo}. */
public record RunRecord(
    int units,
    int periods,
    String engine,
    Optional<LogDetMethod> logDeterminant,
    String matchedBy,
    List<String> droppedUnits,
    double confidence,
    Map<String, List<String>> options,
    List<String> notes,
    List<String> warnings)
    implements RunInfo {
  @Override
  public String version() {
    return Version.current();
  }

  /** Returns the same run, followed by later work on an engine. */
  public RunRecord followedBy(
      OpenEngine device, Remarks remarks, Optional<LogDetMethod> method, Map<Option, ?> choices) {
    String engines = engine.equals(device.engine().name()) ? engine : "cuda";
    return new RunRecord(
        units,
        periods,
        engines,
        logDeterminant.or(() -> method),
        matchedBy,
        droppedUnits,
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
