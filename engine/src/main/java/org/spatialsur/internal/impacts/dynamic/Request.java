package org.spatialsur.internal.impacts.dynamic;

import java.util.Optional;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * What {@link MeanResponses} are wanted of a group.
 *
 * @param weights of the units in which the rise happens, with a mean of one; nothing if all count
 *     alike
 * @param theta the estimates
 * @param root the group's largest root there
 * @param stable whether the whole system is, so that the long run is wanted
 * @param steps one for the long run, and one for each period of the path
 */
record Request(
    EquationGroup group,
    Optional<double[]> weights,
    double[] theta,
    double root,
    boolean stable,
    int steps,
    OpenEngine device,
    long seed) {
  /** Returns them by the cheapest method that is accurate. */
  MeanResponses responses() {
    Optional<MeanResponses> spectral =
        group.operators().size() > (weights.isPresent() ? 0 : 1)
            ? Optional.empty()
            : SpectralResponses.of(this).map(MeanResponses.class::cast);
    return spectral.orElseGet(() -> new SolvedResponses(this));
  }
}
