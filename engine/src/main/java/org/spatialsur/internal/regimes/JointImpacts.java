package org.spatialsur.internal.regimes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.Bootstrap;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.InputException;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.RegimePart;
import org.spatialsur.internal.message.Names;

/** The regimes' impacts, each on its own map. Sums and averages are over one regime's equations. */
record JointImpacts(RegimeResults<Impacts> parts, RunInfo run) implements Impacts {
  @Override
  public List<Impact> all() {
    return parts.joined((regime, part) -> part.all());
  }

  @Override
  public List<Impact> sums() {
    return parts.joined((regime, part) -> labelled(part.sums(), regime));
  }

  @Override
  public List<Impact> averages() {
    return parts.joined((regime, part) -> labelled(part.averages(), regime));
  }

  @Override
  public Impact get(String equation, String variable) {
    List<Design> designs = parts.designs().parts();
    List<String> names =
        designs.stream()
            .flatMap(design -> design.equations().stream())
            .map(Equation::name)
            .toList();
    return Optional.of(names.indexOf(equation))
        .filter(g -> g >= 0)
        .flatMap(g -> parts.find(parts.regimeOf(g)))
        .orElseThrow(
            () ->
                new InputException(
                    "There is no impact of %s on %s.%s"
                        .formatted(
                            variable,
                            equation,
                            Names.suggestion(
                                equation, all().stream().map(Impact::equation).toList()))))
        .get(equation, variable);
  }

  /** A regime that is not stable has no long run, and its warning says so. */
  @Override
  public Optional<Impacts> longRun() {
    RegimeResults<Impacts> stable = parts.mapPresent(Impacts::longRun);
    return stable.all().isEmpty() ? Optional.empty() : Optional.of(new JointImpacts(stable, run));
  }

  @Override
  public List<Impacts> path() {
    return IntStream.range(0, parts.first().path().size())
        .<Impacts>mapToObj(step -> new JointImpacts(parts.map(part -> part.path().get(step)), run))
        .toList();
  }

  @Override
  public Bootstrap bootstrap() {
    return parts.first().bootstrap();
  }

  @Override
  public int draws() {
    return parts.first().draws();
  }

  /** Each regime has its own draws, and this is the most that any lost. */
  @Override
  public int discarded() {
    return parts.all().stream().mapToInt(Impacts::discarded).max().orElseThrow();
  }

  private static List<Impact> labelled(List<Impact> impacts, String regime) {
    return impacts.stream()
        .map(
            one ->
                new Impact(
                    RegimePart.label(one.equation(), regime),
                    one.variable(),
                    one.direct(),
                    one.indirect(),
                    one.total()))
        .toList();
  }
}
