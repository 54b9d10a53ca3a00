package consens.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.internal.stack.random.Draws;
import consens.kernel.Time;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
  @Test
  void aStreamDependsOnItsNameAndNotOnTheOrderOfCreation() {
    RandomStreams streams = new RandomStreams(7, 2);
    streams.stream(1, "other").nextLong();
    assertThat(streams.stream(3, "queries").nextLong())
        .isEqualTo(new RandomStreams(7, 2).stream(3, "queries").nextLong());
  }

  @Test
  void everyPartOfTheNameMatters() {
    Set<Long> first = new HashSet<>();
    for (int i = 0; i < 10 * 10 * 10; i++) {
      RandomStreams streams = new RandomStreams(i / 100, i / 10 % 10);
      first.add(streams.stream(i % 10, "ab").nextLong());
      first.add(streams.stream(i % 10, "ba").nextLong());
    }
    assertThat(first).hasSize(2000);
  }

  @Test
  void keysAreTheOutputOfSplitMix64() {
    SplittableRandom reference = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertThat(Draws.key(42, i)).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void exponentialTimesHaveTheRightMeanAndTail() {
    RandomStream random = new RandomStreams(1, 1).stream(0, "times");
    double[] times =
        DoubleStream.generate(() -> Time.toSeconds(random.exponentialTime(Time.SECOND)))
            .limit(200_000)
            .toArray();
    assertThat(Arrays.stream(times).average().orElseThrow()).isCloseTo(1, within(0.01));
    assertThat(Arrays.stream(times).filter(time -> time > 3).count() / 200_000.0)
        .isCloseTo(StrictMath.exp(-3), within(0.002));
  }

  @Property(tries = 2000, seed = "1")
  void normalDrawsMatchTheLibrarysQuantile(@ForAll long bits) {
    double expected = NormalDistribution.of(0, 1).inverseCumulativeProbability(Draws.uniform(bits));
    assertThat(Draws.normal(bits)).isCloseTo(expected, within(1e-7));
  }
}
