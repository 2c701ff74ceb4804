package org.spatialsur.internal.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.spatialsur.internal.compute.TraceMoments;

/** The twin of {@link ProbeSums#scalar}, on two vectors of four. */
final class VectorProbeSums implements ProbeSums {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final int HALF = WIDTH / 2;

  @Override
  public void write(double[] next, double[] partner, int from, int to, TraceMoments sums, int at) {
    DoubleVector lowCross = DoubleVector.zero(FOUR);
    DoubleVector highCross = lowCross;
    DoubleVector lowSquares = lowCross;
    DoubleVector highSquares = lowCross;
    for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
      DoubleVector low = DoubleVector.fromArray(FOUR, next, i);
      DoubleVector high = DoubleVector.fromArray(FOUR, next, i + HALF);
      lowCross = lowCross.add(low.mul(DoubleVector.fromArray(FOUR, partner, i)));
      highCross = highCross.add(high.mul(DoubleVector.fromArray(FOUR, partner, i + HALF)));
      lowSquares = lowSquares.add(low.mul(low));
      highSquares = highSquares.add(high.mul(high));
    }
    lowCross.intoArray(sums.cross(), at);
    highCross.intoArray(sums.cross(), at + HALF);
    lowSquares.intoArray(sums.squares(), at);
    highSquares.intoArray(sums.squares(), at + HALF);
  }
}
