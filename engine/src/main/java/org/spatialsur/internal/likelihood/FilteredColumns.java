package org.spatialsur.internal.likelihood;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.model.ParameterLayout;

/**
 * The working columns T after their equations' error filters, in one stratum. An equation's
 * innovations are its columns times {@link ParameterLayout#weights}.
 */
interface FilteredColumns {
  /** Returns the inner products of T and of its derivatives. */
  ColumnMoments moments(double[] errors);

  /** Returns the innovations, a column for each equation. */
  Block innovations(double[] theta);

  /** Returns the inner products of the stratum's own columns with the innovations. */
  DMatrixRMaj dataTimesInnovations(double[] theta);

  /** Returns {@code T'·other}. */
  DMatrixRMaj crossProduct(double[] errors, Block other);

  /** Frees any blocks kept from the last call. */
  default void release() {}
}
