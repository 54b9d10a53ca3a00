package consens.jmh;

import consens.internal.stack.kernel.Scheduler;
import consens.kernel.Time;
import consens.kernel.Timer;
import consens.random.RandomStream;
import consens.random.RandomStreams;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** One event taken and one scheduled, with 1,000 pending and exponential delays. */
public class KernelBenchmark extends HotPath {
  private static final int PENDING = 1000;

  /** Drawn in advance, and too many for the branch predictor to learn. */
  private final long[] delays = new long[1 << 16];

  private final Scheduler scheduler = new Scheduler();
  private final PriorityQueue<Event> queue = new PriorityQueue<>();
  private int drawn;
  private long queueNow;
  private long sequence;

  private record Event(long time, long sequence, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Long.compare(sequence, other.sequence);
    }
  }

  private final class OnKernel implements Runnable {
    private final Timer timer = scheduler.timer(this);

    @Override
    public void run() {
      timer.startAfter(nextDelay());
    }
  }

  private final class OnQueue implements Runnable {
    @Override
    public void run() {
      queue.add(new Event(queueNow + nextDelay(), sequence++, this));
    }
  }

  @Setup
  public void fill() {
    RandomStream random = new RandomStreams(1, 1).stream(0, "delays");
    Arrays.setAll(delays, i -> random.exponentialTime(Time.SECOND));
    for (int i = 0; i < PENDING; i++) {
      new OnKernel().run();
      new OnQueue().run();
    }
  }

  @Benchmark
  public boolean kernel() {
    return scheduler.runNext(Time.NEVER);
  }

  @Benchmark
  public long priorityQueue() {
    Event event = queue.remove();
    queueNow = event.time();
    event.action().run();
    return queueNow;
  }

  private long nextDelay() {
    return delays[drawn++ & (delays.length - 1)];
  }
}
