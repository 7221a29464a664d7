package qoa.exact.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

class ClauseRunTest {
  @Property(tries = 200, seed = "1")
  void findsTheOptimumAndRefutesMore(@ForAll long seed) {
    NativeLibrary.require(Countdown.start(Settings.defaults()));
    Network network = Networks.underProtocol(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    List<Integer> found = new ArrayList<>();
    List<Integer> bounds = new ArrayList<>();
    for (int target : List.of(optimum, optimum + 1)) {
      new ClauseRun(new ListenerModel(new SlotGraph(network, deadline)), target)
          .decide(
              seed,
              Budget.start(Settings.defaults()),
              schedule -> {
                assertNoClash(network, schedule);
                found.add(schedule.qoa(network));
              },
              bounds::add);
    }
    assertThat(found).containsExactly(optimum);
    assertThat(bounds).containsExactly(optimum);
  }

  private static void assertNoClash(Network network, Schedule schedule) {
    List<BruteForce.Call> calls =
        IntStream.range(0, network.size())
            .filter(node -> schedule.participates(node) && !network.isSink(node))
            .mapToObj(
                node -> new BruteForce.Call(node, schedule.parent(node), schedule.channel(node)))
            .toList();
    for (BruteForce.Call call : calls) {
      int slot = schedule.waitingTime(call.child());
      assertThat(schedule.waitingTime(call.parent())).isGreaterThan(slot);
      assertThat(calls)
          .noneMatch(
              other ->
                  !other.equals(call)
                      && schedule.waitingTime(other.child()) == slot
                      && call.clashesWith(other, network));
    }
  }
}
