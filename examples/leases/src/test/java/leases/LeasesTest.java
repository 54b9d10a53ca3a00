package leases;

import consens.api.ProtocolCheck;
import org.junit.jupiter.api.Test;

class LeasesTest {
  @Test
  void keepsItsGuaranteeUnderFaults() {
    ProtocolCheck.of(new Leases()).set("lease.term", "10s").run();
  }
}
