package greedy;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import consens.api.RouterCheck;
import org.junit.jupiter.api.Test;

class GreedyTest {
  @Test
  void deliversWithoutLoopsWhereTheWayIsStraight() {
    RouterCheck.of(new Greedy()).withoutDetours().run();
  }

  @Test
  void cannotGetRoundAGap() {
    AssertionError failure = assertThrows(AssertionError.class, RouterCheck.of(new Greedy())::run);
    assertTrue(failure.getMessage().contains("horseshoe"), failure.getMessage());
  }
}
