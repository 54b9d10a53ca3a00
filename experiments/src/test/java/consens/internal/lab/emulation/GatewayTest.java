package consens.internal.lab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import consens.testing.Trial;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Speaks raw HTTP to a gateway of its own on loopback, since a client would not send some of this.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GatewayTest {
  private final Trial trial =
      new Trial(
              Trial.SCRIPTED
                  + "protocol=uir nodes=2 workload.items=5 duration=1000d workload.timeout=100s")
          .offAir(1, true);
  private final LiveRun live = new LiveRun(trial.run, 2000);
  private final Gateway gateway = new Gateway(live, 0);
  private final Future<?> pacing =
      ForkJoinPool.commonPool()
          .submit(
              () -> {
                live.pace(warning -> {});
                return null;
              });

  @AfterAll
  void stop() throws Exception {
    live.stop();
    pacing.get();
    gateway.close();
  }

  private String call(String request, String headers, String body) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.port())) {
      String host = headers.startsWith("Host") ? "" : "Host: localhost:" + gateway.port() + "\r\n";
      String head =
          request
              + " HTTP/1.1\r\n"
              + host
              + (headers.isEmpty() ? "" : headers + "\r\n")
              + "Connection: close\r\nContent-Length: "
              + body.length();
      socket
          .getOutputStream()
          .write((head + "\r\n\r\n" + body).getBytes(StandardCharsets.ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  @Test
  void bytesWrittenAtTheSourceAreReadThroughANode() throws IOException {
    assertThat(call("PUT /items/2", "", "one")).startsWith("HTTP/1.1 204");
    assertThat(call("PUT /items/2", "", "tw\0ö")).containsIgnoringCase("Consens-Version: 2");
    assertThat(call("GET /nodes/0/items/2", "", ""))
        .containsIgnoringCase("Consens-Stale: false")
        .endsWith("\r\n\r\ntw\0ö");
    assertThat(call("GET /metrics", "", ""))
        .contains("\"delay_mean_s\": ")
        .doesNotContain("downlink_utilization");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "GET /nodes/1/items/2|''|504|time-out of 100",
            "GET /nodes/2/items/2|''|404|nodes are 0 to 1", "PUT /items/5|''|404|items are 0 to 4",
        "PUT /items/-1|''|404|no such path", "GET /items/1|''|405|only PUT",
            "GET /metrics|Host: elsewhere.invalid|403|Host must be",
        "GET /metrics|Origin: http://elsewhere.invalid|403|Origin",
            "GET /metrics|Origin: null|403|Origin"
      })
  void aRefusalHasItsStatusAndCause(String request, String header, int status, String cause)
      throws IOException {
    assertThat(call(request, header, "")).startsWith("HTTP/1.1 " + status).contains(cause);
  }

  @Test
  void aBodyIsBounded() throws IOException {
    assertThat(call("PUT /items/1", "", "x".repeat(Contents.LARGEST_BODY + 1)))
        .startsWith("HTTP/1.1 413");
  }

  @Test
  void itSaysWhenItCannotKeepUp() throws InterruptedException {
    LiveRun hurried = new LiveRun(new Trial("duration=1000d").run, 1e9);
    List<String> warnings = new ArrayList<>();
    hurried.pace(
        warning -> {
          warnings.add(warning);
          hurried.stop();
        });
    assertThat(warnings).singleElement().asString().contains("cannot keep up");
  }
}
