package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The score and {@link ExpectedInformation} written out over θ and then the covariances' elements.
 * No fit needs this; it is what can be compared with another derivation, term by term.
 */
public record JointInformation(List<SigmaElement> elements, double[] score, DMatrixRMaj matrix) {
  /** Writes them out. */
  public static JointInformation of(ExpectedInformation expected) {
    ConcentratedLikelihood likelihood = expected.point().likelihood();
    List<SigmaElement> elements =
        SigmaSpace.of(likelihood).elements(likelihood.layout().equations());
    int size = likelihood.layout().size() + elements.size();
    JointInformation joint =
        new JointInformation(
            elements, Arrays.copyOf(expected.score(), size), new DMatrixRMaj(size, size));
    CommonOps_DDRM.insert(expected.atFixedSigma(), joint.matrix, 0, 0);
    for (int s = 0; s < likelihood.strata().size(); s++) {
      joint.addStratum(expected.point(), s, expected.traces().get(s));
    }
    return joint;
  }

  private void addStratum(LikelihoodPoint point, int s, double[] traces) {
    Stratum stratum = point.likelihood().strata().get(s);
    int periods = point.likelihood().sections();
    int first = traces.length;
    double count = stratum.observations();
    DMatrixRMaj p = point.covariances().precisions().get(s);
    DMatrixRMaj whitened = Symmetric.sandwich(p, point.products(s));
    for (int i = 0; i < elements.size(); i++) {
      SigmaElement d = elements.get(i);
      double weight = d.weight(stratum, periods);
      score[first + i] +=
          weight * (whitened.get(d.row(), d.column()) - count * p.get(d.row(), d.column()));
      for (int a = 0; a < first; a++) {
        int g = point.likelihood().layout().equation(a);
        double onDiagonal =
            (d.row() == g ? p.get(g, d.column()) : 0) + (d.column() == g ? p.get(g, d.row()) : 0);
        matrix.add(a, first + i, traces[a] * weight * onDiagonal);
        matrix.add(first + i, a, traces[a] * weight * onDiagonal);
      }
      for (int j = 0; j < elements.size(); j++) {
        SigmaElement e = elements.get(j);
        matrix.add(
            first + i,
            first + j,
            count
                * weight
                * e.weight(stratum, periods)
                * (p.get(d.row(), e.row()) * p.get(d.column(), e.column())
                    + p.get(d.row(), e.column()) * p.get(d.column(), e.row())));
      }
    }
  }
}
