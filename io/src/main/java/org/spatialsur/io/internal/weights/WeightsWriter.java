package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import org.spatialsur.Weights;

/**
 * Writes one format of weights, in the strict form that spdep and libpysal need. A constant of
 * {@link org.spatialsur.io.WeightsFormat} registers it.
 */
public interface WeightsWriter {
  /** Writes the weights as given; refuses before the first character if anything would be lost. */
  void write(Weights weights, Writer out) throws IOException;
}
