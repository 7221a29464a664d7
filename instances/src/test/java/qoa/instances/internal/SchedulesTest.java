package qoa.instances.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import qoa.fixtures.Networks;
import qoa.instances.Network;
import qoa.instances.Schedule;

class SchedulesTest {
  /**
   * The first sink has a source behind a relay. The second has two relays, and a source left out.
   */
  private static final Network NETWORK = Networks.of("SrsSrrs", "0-1 1-2 3-4 4-5 5-6");

  private static final int[] PARENTS = {-1, 0, 1, -1, 3, 4, 5};

  private static final Schedule SCHEDULE =
      new Schedule(PARENTS, new int[] {2, 1, 0, 3, 1, 0, -1}, new int[] {0, 1, 2, 0, 1, 2, 0});

  @Test
  void theDeadlineIsThatOfTheLastSink() {
    assertThat(Schedules.deadline(NETWORK, SCHEDULE)).isEqualTo(3);
  }

  @Test
  void onlyTheRelaysThatCarryNothingAreDropped() {
    assertThat(Schedules.withoutIdleRelays(NETWORK, SCHEDULE))
        .isEqualTo(
            new Schedule(
                PARENTS, new int[] {2, 1, 0, 3, -1, -1, -1}, new int[] {0, 1, 2, 0, 0, 0, 0}));
  }
}
