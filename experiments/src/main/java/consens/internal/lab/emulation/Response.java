package consens.internal.lab.emulation;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** What the gateway sends back. */
record Response(int status, Map<String, String> headers, ByteBuffer body) {
  static Response text(int status, String line) {
    return of(status, "text/plain; charset=utf-8", line + "\n");
  }

  static Response of(int status, String type, String body) {
    return new Response(
        status,
        Map.of("Content-Type", type),
        ByteBuffer.wrap(body.getBytes(StandardCharsets.UTF_8)));
  }
}
