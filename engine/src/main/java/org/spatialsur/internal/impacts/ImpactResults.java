package org.spatialsur.internal.impacts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.spatialsur.Bootstrap;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.InputException;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.message.Names;

/**
 * The record behind {@link Impacts}.
 *
 * @param unlisted the variables that only {@link #get} gives
 */
record ImpactResults(
    Lines lines,
    Set<String> unlisted,
    Bootstrap bootstrap,
    int draws,
    RunInfo run,
    Optional<Impacts> longRun,
    List<Impacts> path)
    implements Impacts {
  /** The impacts at one time, and how many draws are behind them. */
  record Lines(List<Impact> all, List<Impact> sums, List<Impact> averages, int kept) {}

  @Override
  public List<Impact> all() {
    return listed(lines.all());
  }

  @Override
  public List<Impact> sums() {
    return listed(lines.sums());
  }

  @Override
  public List<Impact> averages() {
    return listed(lines.averages());
  }

  private List<Impact> listed(List<Impact> impacts) {
    return impacts.stream().filter(impact -> !unlisted.contains(impact.variable())).toList();
  }

  @Override
  public int discarded() {
    return draws - lines.kept();
  }

  @Override
  public Impact get(String equation, String variable) {
    return lines.all().stream()
        .filter(impact -> impact.equation().equals(equation) && impact.variable().equals(variable))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no impact of "
                        + variable
                        + " on "
                        + equation
                        + "."
                        + Names.suggestion(
                            equation + ":" + variable,
                            lines.all().stream()
                                .map(impact -> impact.equation() + ":" + impact.variable())
                                .toList())));
  }
}
