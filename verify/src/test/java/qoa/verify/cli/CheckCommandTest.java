package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A check that is cut short, or made by the release. */
class CheckCommandTest extends CommandTest {
  private static final String CHECK =
      "check @net.json @best.csv --deadline 2 --json --certificate @proof.json";

  @BeforeEach
  void solve() throws IOException {
    write("net.json", TRIANGLE);
    qoa("solve @net.json --deadline 2 --schedule @best.csv --certificate @proof.json").exits(0);
  }

  @Test
  void aCheckThatRunsOutOfTimeFailsAndGivesNoBound() throws IOException {
    assertThat(qoa(CHECK + " --time-limit 600").exits(0).json()).containsEntry("optimal", true);
    Run late = qoa(CHECK + " --time-limit 0").exits(1);
    assertThat(late.json())
        .containsEntry("valid", true)
        .containsEntry("optimal", false)
        .doesNotContainKey("bound");
    assertThat(late.err()).contains("proof.json: time ran out");
    qoa(CHECK + " --time-limit -1").exits(2);
  }

  @Test
  void anInterruptedCheckDoesNotPass() {
    Thread.currentThread().interrupt();
    try {
      assertThat(qoa(CHECK).exits(130).out()).doesNotContain("bound", "\"optimal\":true");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  @Tag("system")
  @Tag("promises")
  void theReleaseReadsACertificateThatHasALabel() throws IOException {
    assertThat(read("proof.json")).contains("made_for");
    assertThat(finish(start(Release.java(), CHECK)).exits(0).json()).containsEntry("optimal", true);
  }
}
