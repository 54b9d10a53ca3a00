package consens.internal.protocols.reports;

import static org.assertj.core.api.Assertions.assertThat;

import consens.net.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DeferringTest {
  private static final class Client extends Deferring {
    final List<Message> heard = new ArrayList<>();
    final List<Message> taken = new ArrayList<>();

    @Override
    void take(Message message) {
      taken.add(message);
    }
  }

  @Property(tries = 50, seed = "1")
  void eachClientTakesJustWhatItHeardInThatOrderThroughLossesAndRepeats(@ForAll long seed) {
    Random random = new Random(seed);
    Chronicle chronicle = new Chronicle();
    List<Client> clients = Stream.generate(Client::new).limit(4).toList();
    List<Report> sent = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      if (step % 5 == 0) {
        sent.add(new Report(true, 0, step, step + 5, List.of(), null).with(chronicle));
      }
      Client client = clients.get(random.nextInt(clients.size()));
      Report report =
          sent.get(random.nextInt(9) > 0 ? sent.size() - 1 : random.nextInt(sent.size()));
      client.heard.add(report);
      client.defer(report);
      if (random.nextInt(200) == 0) {
        client.catchUp();
      }
    }
    for (Client client : clients) {
      client.catchUp();
      assertThat(client.taken).isEqualTo(client.heard);
    }
  }
}
