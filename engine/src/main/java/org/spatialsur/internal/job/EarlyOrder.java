package org.spatialsur.internal.job;

import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.spatial.ordering.UnitOrder;

/**
 * Orders the units of the given W on a second thread while the first matches the table to them.
 * Neither step can be shared among threads, and most samples keep that W as it is.
 */
final class EarlyOrder {
  /** For a job that orders its units once it knows them. */
  static final EarlyOrder NONE = new EarlyOrder(null, null);

  private final @Nullable SparseMatrix given;
  private final @Nullable ForkJoinTask<UnitOrder> search;

  private EarlyOrder(@Nullable SparseMatrix given, @Nullable ForkJoinTask<UnitOrder> search) {
    this.given = given;
    this.search = search;
  }

  static EarlyOrder start(DataSettings data, int threads) {
    if (threads == 1 || data.weights().isEmpty()) {
      return NONE;
    }
    SparseMatrix w = WeightsData.of(data.weights().get(0)).matrix();
    return UnitOrder.repaysReordering(w)
        ? new EarlyOrder(w, ForkJoinTask.adapt(() -> UnitOrder.breadthFirst(w)).fork())
        : NONE;
  }

  /** Returns the order for the sample's W, which is the same whenever it was found. */
  @SuppressWarnings("ReferenceEquality") // A sample that drops nothing has the very matrix.
  UnitOrder of(SparseMatrix w) {
    UnitOrder found = search == null ? null : search.join();
    return found != null && w == given ? found : UnitOrder.forProducts(w);
  }
}
