package org.spatialsur.internal.fitted;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spatialsur.LogDetMethod;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.Version;
import org.spatialsur.internal.message.Remarks;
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
  RunRecord followedBy(
      OpenEngine device,
      Remarks remarks,
      Optional<LogDetMethod> method,
      Map<String, String> choices) {
    Map<String, List<String>> all = new LinkedHashMap<>(options);
    new TreeMap<>(choices).forEach((name, value) -> all.put(name, List.of(value)));
    String engines = engine.equals(device.engine().name()) ? engine : "cuda";
    return new RunRecord(
        units,
        periods,
        engines,
        logDeterminant.or(() -> method),
        matchedBy,
        droppedUnits,
        confidence,
        Collections.unmodifiableMap(all),
        remarks.notes(),
        remarks.warnings());
  }

  /** Starts the remarks of later work from this run's, and from any warnings of its engine. */
  Remarks remarks(List<String> engineWarnings) {
    Remarks remarks = new Remarks();
    remarks.addAll(notes, warnings);
    engineWarnings.forEach(remarks::warn);
    return remarks;
  }
}
