package org.spatialsur.internal.compute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.EngineReport;

/** Finds out whether each engine works, agrees with the CPU engine, and how fast it is. */
public final class Examination {
  private static final Workload.Size TIMED = new Workload.Size(250_000, 1, 4, 16, 65_536);
  private static final int TIMED_RUNS = 4;

  private final EngineProvider cpu;
  private final int threads;
  private final Workload.Size timed;

  /** Compares with this CPU engine, and times a case of this size. */
  public Examination(EngineProvider cpu, int threads, Workload.Size timed) {
    this.cpu = cpu;
    this.threads = threads;
    this.timed = timed;
  }

  /** Examines the engines on the class path. */
  public static List<EngineReport> ofInstalledEngines(int threads) {
    Examination examination = new Examination(Providers.cpu(), threads, TIMED);
    return List.of(
        examination.ofCpu(),
        Providers.cuda()
            .map(examination::ofDevice)
            .orElseGet(() -> new EngineFindings("cuda").failed(Providers.NO_CUDA)));
  }

  /** Times the CPU engine. */
  public EngineReport ofCpu() {
    EngineFindings findings = new EngineFindings(cpu.name());
    findings.details.put("device", System.getProperty("os.arch") + " processor");
    findings.details.put("threads", Integer.toString(threads));
    findings.details.put("system", System.getProperty("os.name"));
    findings.details.put("java", Runtime.version().toString());
    try (ComputeEngine engine = cpu.open(threads)) {
      time(engine, findings);
    }
    return findings;
  }

  /** Compares a device with the CPU engine, and times it if it agrees and is not emulated. */
  public EngineReport ofDevice(DeviceProvider device) {
    EngineFindings findings = new EngineFindings(device.name());
    try {
      DeviceProvider.Description description = device.describe();
      findings.details.putAll(description.details());
      findings.emulated = description.emulated();
      try (ComputeEngine engine = device.open(threads)) {
        compare(engine, findings);
        if (!findings.emulated) {
          time(engine, findings);
        }
      }
      return findings;
    } catch (DeviceException e) {
      return findings.failed(e.getMessage());
    }
  }

  private void compare(ComputeEngine engine, EngineFindings findings) {
    List<Workload.Size> cases = new ArrayList<>(Parity.THOROUGH);
    if (!findings.emulated) {
      cases.add(timed);
    }
    try (ComputeEngine reference = cpu.open(threads)) {
      Map<Operation, Double> differences = Parity.differences(reference, engine, cases);
      differences.forEach((operation, gap) -> findings.differences.put(operation.toString(), gap));
      Parity.requireAgreement(differences);
    }
  }

  /** Takes the best run, because the first pays for compiling and for allocating. */
  private void time(ComputeEngine engine, EngineFindings findings) {
    try (Workload workload = new Workload(engine, timed)) {
      for (Operation operation : Operation.values()) {
        for (int run = 0; run < TIMED_RUNS; run++) {
          long start = System.nanoTime();
          workload.perform(operation);
          findings.seconds.merge(
              operation.toString(), (System.nanoTime() - start) / 1e9, Math::min);
        }
      }
    }
  }

  /** Filled in step by step, so that a failure keeps what was learnt before it. */
  private static final class EngineFindings implements EngineReport {
    private final String name;
    private final Map<String, String> details = new LinkedHashMap<>();
    private final Map<String, Double> differences = new LinkedHashMap<>();
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private boolean emulated;
    private @Nullable String problem;

    EngineFindings(String name) {
      this.name = name;
    }

    EngineReport failed(@Nullable String reason) {
      problem = String.valueOf(reason);
      return this;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Optional<String> problem() {
      return Optional.ofNullable(problem);
    }

    @Override
    public boolean emulated() {
      return emulated;
    }

    @Override
    public Map<String, String> details() {
      return Collections.unmodifiableMap(details);
    }

    @Override
    public Map<String, Double> differences() {
      return Collections.unmodifiableMap(differences);
    }

    @Override
    public Map<String, Double> seconds() {
      return Collections.unmodifiableMap(seconds);
    }
  }
}
