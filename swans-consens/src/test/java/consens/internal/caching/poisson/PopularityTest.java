package consens.internal.caching.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.random.RandomStreams;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PopularityTest {
  private static double share(Popularity popularity, IntPredicate which) {
    IntSupplier sampler = popularity.sampler(new RandomStreams(1, 1).stream(0, "items"));
    return IntStream.generate(sampler).limit(200_000).filter(which).count() / 200_000.0;
  }

  @Test
  void hotItemsGetTheirShare() {
    assertThat(share(Popularity.hotCold(1000, 50, 0.8), item -> item < 50))
        .isCloseTo(0.8, within(0.004));
    assertThat(share(Popularity.hotCold(1000, 50, 0.8), item -> item >= 525))
        .isCloseTo(0.1, within(0.004));
  }

  @Test
  void zipfFallsWithRank() {
    // The weights 1, 1/2, 1/3 and 1/4 add up to 25/12.
    assertThat(share(Popularity.zipf(4, 1), item -> item == 0)).isCloseTo(12 / 25.0, within(0.004));
    assertThat(share(Popularity.zipf(4, 1), item -> item == 3)).isCloseTo(3 / 25.0, within(0.004));
  }
}
