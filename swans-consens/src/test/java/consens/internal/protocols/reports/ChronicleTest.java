package consens.internal.protocols.reports;

import static org.assertj.core.api.Assertions.assertThat;

import consens.net.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChronicleTest {
  @Property(tries = 50, seed = "1")
  void eachClientTakesJustWhatItHeardInThatOrderThroughLossesAndRepeats(@ForAll long seed) {
    record Note(int size) implements Message {}
    Random random = new Random(seed);
    Chronicle chronicle = new Chronicle();
    List<List<Message>> heard = Stream.<List<Message>>generate(ArrayList::new).limit(4).toList();
    List<List<Message>> taken = Stream.<List<Message>>generate(ArrayList::new).limit(4).toList();
    List<Message> sent = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      if (step % 5 == 0) {
        sent.add(new Note(step));
      }
      int node = random.nextInt(Math.min(heard.size(), 1 + step / 100));
      if (heard.get(node).isEmpty()) {
        chronicle.join(node, taken.get(node)::add);
      }
      Message message =
          sent.get(random.nextInt(9) > 0 ? sent.size() - 1 : random.nextInt(sent.size()));
      heard.get(node).add(message);
      chronicle.defer(node, message);
      if (random.nextInt(200) == 0) {
        chronicle.catchUp(node);
      }
    }
    IntStream.range(0, heard.size()).forEach(chronicle::catchUp);
    assertThat(taken).isEqualTo(heard);
  }
}
