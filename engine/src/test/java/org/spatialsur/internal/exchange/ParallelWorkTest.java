package org.spatialsur.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.spatialsur.InputException;

class ParallelWorkTest {
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicInteger mostBusy = new AtomicInteger();

  @Test
  void oneThreadMeansTheCallers() {
    assertThat(ParallelWork.limitedTo(1, this::twoReaders)).isEqualTo(100);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void twoReadersShareOneLimit() {
    assertThat(ParallelWork.limitedTo(2, this::twoReaders)).isEqualTo(100);
    assertThat(threads).hasSizeGreaterThan(1);
    assertThat(mostBusy.get()).isLessThanOrEqualTo(2);
  }

  @Test
  void aFailureBesideReachesTheCallerAsItIs() {
    InputException failure = new InputException("bad");
    Supplier<Integer> failing =
        () -> {
          throw failure;
        };
    assertThatThrownBy(() -> ParallelWork.limitedTo(2, () -> ParallelWork.beside(failing).get()))
        .isSameAs(failure);
  }

  private int twoReaders() {
    Supplier<Integer> other = ParallelWork.beside(this::read);
    return read() + other.get();
  }

  private int read() {
    AtomicInteger done = new AtomicInteger();
    ParallelWork.forEach(
        8,
        50,
        task -> {
          threads.add(Thread.currentThread());
          mostBusy.accumulateAndGet(busy.incrementAndGet(), Math::max);
          LockSupport.parkNanos(200_000);
          busy.decrementAndGet();
          done.incrementAndGet();
        });
    return done.get();
  }
}
