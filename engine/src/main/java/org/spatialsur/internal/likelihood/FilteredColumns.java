package org.spatialsur.internal.likelihood;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.model.ParameterLayout;

/**
 * The working columns T after their equations' error filters, in one stratum. An equation's
 * innovations are its columns times {@link ParameterLayout#weights}.
 */
interface FilteredColumns {
  /**
   * Cross-products of T and its derivatives in the error parameters.
   *
   * @param plain T'T
   * @param first (∂T)'T
   * @param firstTwice (∂T)'(∂T)
   * @param second (∂²T)'T, or null where it is zero
   */
  record Moments(
      DMatrixRMaj plain, DMatrixRMaj first, DMatrixRMaj firstTwice, @Nullable DMatrixRMaj second) {}

  Moments moments(double[] errors);

  /** Returns the innovations, a column for each equation. */
  Block innovations(double[] theta);

  /** Returns the inner products of the stratum's own columns with the innovations. */
  DMatrixRMaj dataTimesInnovations(double[] theta);

  /** Returns {@code T'·other}. */
  DMatrixRMaj crossProduct(double[] errors, Block other);

  /** Frees any blocks kept from the last call. */
  default void release() {}
}
