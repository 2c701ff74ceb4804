package org.spatialsur.internal.job;

import java.util.Map;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.internal.hypothesis.family.Findings;
import org.spatialsur.internal.hypothesis.family.TestFilter;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.Workspace;

/** Runs one family of specification tests. */
public final class TestJob {
  private TestJob() {}

  /** Runs the wanted tests. */
  public static TestReport run(Workspace work, TestFamily family, TestFilter wanted) {
    Remarks remarks = work.remarks();
    Findings findings = new Findings(wanted);
    Register.family(family).run(work, remarks, findings);
    work.doubts(remarks);
    return findings.report(
        family,
        work.run(remarks, Map.of(Option.FAMILY, family, Option.MODEL, work.settings().model())));
  }
}
