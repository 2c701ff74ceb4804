package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The inverse of a {@link PartitionedInformation}. With V its block for θ, R the response of the
 * covariances' elements to θ, and C their covariance at fixed θ, the rest is {@code R·V} and {@code
 * C + R·V·R'}. An element responds only to the parameters of its two equations.
 */
public final class PartitionedInverse {
  /** With more elements than this, a sandwich gives only their variances unless told otherwise. */
  private static final int MOST_JOINT_ELEMENTS = 600;

  private final PartitionedInformation information;
  private final DMatrixRMaj ofTheta;
  private final List<SigmaElement> elements;
  private final List<Response> responses;

  /** A row of R, by its elements that are not zero. */
  private record Response(int[] parameters, double[] slopes) {
    double times(double[] values, int offset) {
      double sum = 0;
      for (int i = 0; i < parameters.length; i++) {
        sum += slopes[i] * values[offset + parameters[i]];
      }
      return sum;
    }
  }

  /** Takes V, which is zero in the directions that are held. */
  public PartitionedInverse(PartitionedInformation information, DMatrixRMaj ofTheta) {
    this.information = information;
    this.ofTheta = ofTheta;
    ParameterLayout layout = information.layout();
    elements = information.sigmas().elements(layout.equations());
    int[][] loaded = new int[layout.equations()][];
    Arrays.setAll(
        loaded, g -> Arrays.stream(layout.parametersOf(g)).filter(this::isLoaded).toArray());
    responses = elements.stream().map(element -> response(element, loaded)).toList();
  }

  private boolean isLoaded(int a) {
    return information.blocks().stream().anyMatch(block -> Vectors.norm(block.loadings()[a]) != 0);
  }

  private Response response(SigmaElement element, int[][] loaded) {
    int[] first = loaded[element.row()];
    int[] second = element.row() == element.column() ? new int[0] : loaded[element.column()];
    int[] parameters = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, parameters, first.length, second.length);
    double[] slopes = new double[parameters.length];
    for (int b = 0; b < information.blocks().size(); b++) {
      for (int i = 0; i < slopes.length; i++) {
        int g = information.layout().equation(parameters[i]);
        slopes[i] +=
            share(element, b) * information.blocks().get(b).response(element, parameters[i], g);
      }
    }
    return new Response(parameters, slopes);
  }

  /**
   * Returns the weight of a block's covariance in an element. Σ is the last block's, and Ω_μ is the
   * first less the last, over the number of periods.
   */
  public double share(SigmaElement element, int block) {
    boolean last = block == information.blocks().size() - 1;
    if (!information.sigmas().has(element.row(), element.column())) {
      return 0;
    }
    if (!element.ofEffects()) {
      return last ? 1 : 0;
    }
    return (last ? -1.0 : 1.0) / information.point().likelihood().sections();
  }

  /** Returns what was inverted. */
  public PartitionedInformation information() {
    return information;
  }

  /** Returns V. */
  public DMatrixRMaj ofTheta() {
    return ofTheta;
  }

  /** Returns the elements of Σ, and then any of Ω_μ. */
  public List<SigmaElement> elements() {
    return elements;
  }

  /** Tells whether the elements are few enough for {@link #joint} to cost little. */
  public boolean isSmall() {
    return elements.size() <= MOST_JOINT_ELEMENTS;
  }

  /** Returns how far the k-th element follows a step of θ. */
  public double following(int k, double[] step) {
    return responses.get(k).times(step, 0);
  }

  /** Returns the variances that a covariance of θ passes on to the elements. */
  public double[] passedOn(DMatrixRMaj covariance) {
    double[] variances = new double[elements.size()];
    for (int k = 0; k < variances.length; k++) {
      Response response = responses.get(k);
      for (int i = 0; i < response.parameters().length; i++) {
        variances[k] +=
            response.slopes()[i]
                * response.times(covariance.data, response.parameters()[i] * covariance.numCols);
      }
    }
    return variances;
  }

  /** Returns the diagonal of the elements' block. */
  public double[] elementVariances() {
    double[] variances = passedOn(ofTheta);
    Arrays.setAll(variances, k -> variances[k] + atFixedTheta(k, k));
    return variances;
  }

  /** Returns the whole inverse, over θ and then the elements. */
  public DMatrixRMaj joint() {
    int size = ofTheta.numRows;
    double[][] across = new double[elements.size()][size];
    for (int k = 0; k < across.length; k++) {
      for (int a = 0; a < size; a++) {
        across[k][a] = responses.get(k).times(ofTheta.data, a * size);
      }
    }
    return Symmetric.of(
        size + across.length,
        (a, b) ->
            a < size
                ? ofTheta.get(a, b)
                : b < size
                    ? across[a - size][b]
                    : atFixedTheta(a - size, b - size) + following(a - size, across[b - size]));
  }

  private double atFixedTheta(int k, int l) {
    SigmaElement d = elements.get(k);
    SigmaElement e = elements.get(l);
    double sum = 0;
    for (int b = 0; b < information.blocks().size(); b++) {
      sum += share(d, b) * share(e, b) * information.blocks().get(b).covariance(d, e);
    }
    return sum;
  }
}
