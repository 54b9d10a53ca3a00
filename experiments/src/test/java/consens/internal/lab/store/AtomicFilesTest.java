package consens.internal.lab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class AtomicFilesTest {
  @Test
  void onlyAStaleHandleIsTriedAgain() throws IOException {
    Deque<String> failures =
        new ArrayDeque<>(
            List.of(
                "Stale file handle",
                "Stale NFS file handle",
                "Permission denied",
                "Stale file handle"));
    AtomicFiles.Reading reading =
        () -> {
          if (failures.isEmpty()) {
            return new byte[] {7};
          }
          throw new IOException(failures.remove());
        };
    assertThatThrownBy(() -> AtomicFiles.read(reading)).hasMessage("Permission denied");
    assertThat(AtomicFiles.read(reading)).containsExactly(7);
  }
}
