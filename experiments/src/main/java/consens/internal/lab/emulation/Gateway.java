package consens.internal.lab.emulation;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import consens.internal.stack.metric.Numbers;
import consens.param.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The HTTP side of an emulation. It listens on loopback only, and a waiting read holds no thread.
 */
public final class Gateway implements AutoCloseable {
  private static final int THREADS = 32;
  private static final Pattern ITEM = Pattern.compile("/items/(\\d{1,9})");
  private static final Pattern READ = Pattern.compile("/nodes/(\\d{1,9})/items/(\\d{1,9})");

  private final LiveRun live;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  /** Starts to listen. Port 0 takes any that is free. */
  public Gateway(LiveRun live, int port) {
    this.live = live;
    // The JDK's server has these limits only as properties: seconds to send a request, and sockets.
    System.setProperty("sun.net.httpserver.maxReqTime", "10");
    System.setProperty("jdk.httpserver.maxConnections", Integer.toString(2 * LiveRun.MOST_WAITING));
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), port), LiveRun.MOST_WAITING);
    } catch (IOException e) {
      throw new InputException("--port", "cannot listen on port " + port + ": " + e.getMessage());
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** Figures as one JSON object. Their names need no escaping. */
  public static String toJson(Map<String, Double> metrics) {
    return metrics.entrySet().stream()
        .map(entry -> "  \"" + entry.getKey() + "\": " + Numbers.forFile(entry.getValue()))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  private void handle(HttpExchange exchange) throws IOException {
    Consumer<Response> caller = response -> threads.execute(() -> send(exchange, response));
    try {
      requireLocal(exchange);
      String path = String.valueOf(exchange.getRequestURI().getPath());
      Matcher item = ITEM.matcher(path);
      Matcher read = READ.matcher(path);
      if (item.matches()) {
        byte[] body = body(exchange, "PUT", Contents.LARGEST_BODY);
        live.submit(caller, () -> caller.accept(live.write(Integer.parseInt(item.group(1)), body)));
      } else if (read.matches()) {
        body(exchange, "GET", 0);
        live.submit(
            caller,
            () ->
                live.read(
                    Integer.parseInt(read.group(1)), Integer.parseInt(read.group(2)), caller));
      } else if (path.equals("/metrics")) {
        body(exchange, "GET", 0);
        live.submit(
            caller,
            () -> caller.accept(Response.of(200, "application/json", toJson(live.metrics()))));
      } else {
        throw new Refusal(
            404,
            "no such path. There are PUT /items/{id}, GET /nodes/{n}/items/{id} and GET /metrics,"
                + " with whole numbers from 0");
      }
    } catch (Refusal refusal) {
      send(exchange, refusal.toResponse());
    }
  }

  /**
   * Otherwise a page in the user's browser could reach the gateway, directly or through its own
   * name.
   */
  private void requireLocal(HttpExchange exchange) {
    String local =
        "(?i)(localhost|127\\.0\\.0\\.1|\\[::1])" + (port() == 80 ? "(:80)?" : ":" + port());
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !hosts.get(0).matches(local)) {
      throw new Refusal(403, "the Host must be localhost:" + port() + " or 127.0.0.1:" + port());
    }
    boolean foreignOrigin =
        exchange.getRequestHeaders().getOrDefault("Origin", List.of()).stream()
            .anyMatch(origin -> !origin.matches("http://" + local));
    if (foreignOrigin
        || "cross-site".equals(exchange.getRequestHeaders().getFirst("Sec-Fetch-Site"))) {
      throw new Refusal(403, "requests from another Origin are refused");
    }
  }

  private static byte[] body(HttpExchange exchange, String method, int limit) throws IOException {
    if (!exchange.getRequestMethod().equals(method)) {
      exchange.getResponseHeaders().set("Allow", method);
      throw new Refusal(405, "this path takes only " + method);
    }
    byte[] body = exchange.getRequestBody().readNBytes(limit + 1);
    if (body.length > limit) {
      throw new Refusal(413, "the body is larger than the limit of " + limit + " bytes");
    }
    return body;
  }

  private static void send(HttpExchange exchange, Response response) {
    try (exchange) {
      response.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      int length = exchange.getRequestMethod().equals("HEAD") ? 0 : response.body().remaining();
      exchange.sendResponseHeaders(response.status(), length == 0 ? -1 : length);
      if (length > 0) {
        Channels.newChannel(exchange.getResponseBody()).write(response.body());
      }
    } catch (IOException callerHasGone) {
      // Its query still counts in the figures.
    }
  }

  @Override
  public void close() {
    server.stop(1);
    threads.shutdown();
  }
}
