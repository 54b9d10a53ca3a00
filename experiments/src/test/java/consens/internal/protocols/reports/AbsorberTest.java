package consens.internal.protocols.reports;

import static org.assertj.core.api.Assertions.assertThat;

import consens.internal.stack.packets.Arrival;
import consens.internal.stack.world.NetworkListener;
import consens.testing.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbsorberTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "protocol=ir",
        "protocol=consens-uir-mdt",
        "protocol=consens-uir cache.snoop=refresh loss.rate=0.2 workload.timeout=30s",
        "protocol=ir-mdt ir.doze=when-unconcerned workload.timeout=15s",
        "protocol=uir ir.send=at-once cache.snoop=none channel=ideal",
        "protocol=consens-plus transfer.repair=none workload.item-size=200kB"
            + " workload.query-interval=500s",
        "protocol=uir-mdt nodes=2100 workload.query-interval=3000s duration=300s"
      })
  void takingABroadcastForAllIdleClientsAtOnceChangesNoResult(String settings) {
    String cell = "nodes=30 duration=3000s warmup=0s cache.size=20 " + settings;
    Trial traced = new Trial(cell);
    int[] deliveries = {0};
    traced
        .run
        .world()
        .events()
        .add(
            new NetworkListener() {
              @Override
              public void onDelivery(int node, Arrival arrival) {
                deliveries[0]++;
              }
            });
    assertThat(new Trial(cell).run.finish().byName()).isEqualTo(traced.run.finish().byName());
    assertThat(deliveries[0]).isGreaterThan(1000);
  }
}
