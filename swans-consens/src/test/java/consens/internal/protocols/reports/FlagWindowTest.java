package consens.internal.protocols.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FlagWindowTest {
  @Property(tries = 50, seed = "1")
  void aWindowCountsAsAPlainListDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int length = 1 + random.nextInt(5);
    FlagWindow window = new FlagWindow(length);
    List<Boolean> flags = new ArrayList<>(Collections.nCopies(length, false));
    for (int number = 0; number < 40; number++) {
      flags.add(random.nextBoolean());
      assertThat(window.add(flags.get(length + number))).isEqualTo(number);
      if (random.nextBoolean()) {
        int cleared = Math.max(0, number - random.nextInt(length + 2));
        window.clear(cleared);
        flags.set(length + cleared, false);
      }
      assertThat(window.ones())
          .isEqualTo(Collections.frequency(flags.subList(number + 1, flags.size()), true));
      assertThat(window.onesThatStay())
          .isEqualTo(Collections.frequency(flags.subList(number + 2, flags.size()), true));
    }
  }
}
