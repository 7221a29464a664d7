package qoa.exact.internal.models;

import static qoa.exact.internal.clauses.Formula.FALSE;
import static qoa.exact.internal.clauses.Formula.TRUE;
import static qoa.exact.internal.clauses.Formula.not;

import java.util.Arrays;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.clauses.Formula;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * "Every reachable source by the deadline", under protocol interference, as a formula. Its
 * variables are holds(v, w), "v waits at least w slots", sends(v, w, c) and listens(u, w, c), for
 * slot w and channel c. None names a parent: a node that listens hears one sender only, so any such
 * neighbour will do.
 */
public final class CollectAll {
  static final String M = System.getProperty("M", "wed");
  private final SlotGraph graph;
  private final Hearing hearing;
  private final int channels;
  private final Formula formula = new Formula();
  private final int[][] holds;
  private final int[][] sends;
  private final int[][] listens;

  public CollectAll(SlotGraph graph) {
    this.graph = graph;
    hearing = new Hearing(graph);
    channels = graph.network.interference().channels();
    holds = new int[graph.deadline][];
    sends = new int[graph.deadline][];
    listens = new int[graph.deadline][];
    for (int slot = 0; slot < graph.deadline; slot++) {
      listens[slot] = literals(graph.receivers(slot) * channels);
      sends[slot] = literals((graph.senders(slot) - graph.sinks) * channels);
      holds[slot] = literals(graph.senders(slot) - graph.sinks);
    }
    everySourceParticipates();
    for (int slot = 0; slot < graph.deadline; slot++) {
      for (int node = graph.sinks; node < graph.senders(slot); node++) {
        aNodeSendsOnceAtItsWaitingTime(node, slot);
        aNeighbourListensToEachSender(node, slot);
      }
      for (int node = 0; node < graph.receivers(slot); node++) {
        aListenerHearsOneSenderAndSendsLater(node, slot);
      }
    }
  }

  private int[] literals(int count) {
    return IntStream.range(0, count).map(unused -> formula.newLiteral()).toArray();
  }

  private void everySourceParticipates() {
    for (int node = 0; node < graph.network.size(); node++) {
      if (graph.network.isSource(node) && graph.network.hops(node) != Network.UNREACHABLE) {
        formula.require(graph.local(node) == Schedule.NONE ? FALSE : holds(graph.local(node), 0));
      }
    }
  }

  private void aNodeSendsOnceAtItsWaitingTime(int node, int slot) {
    formula.require(not(holds(node, slot + 1)), holds(node, slot));
    formula.imply(
        holds(node, slot),
        IntStream.concat(
            IntStream.of(holds(node, slot + 1)), everyChannel().map(on -> sends(node, slot, on))));
    formula.atMostOneIf(TRUE, everyChannel().map(on -> sends(node, slot, on)));
    for (int on = 0; on < channels; on++) {
      formula.require(not(sends(node, slot, on)), holds(node, slot));
      formula.require(not(sends(node, slot, on)), not(holds(node, slot + 1)));
    }
  }

  private void aNeighbourListensToEachSender(int node, int slot) {
    everyChannel()
        .forEach(
            on ->
                formula.imply(
                    sends(node, slot, on), neighbours(node).map(host -> listens(host, slot, on))));
    // Implied, but it prunes sooner.
    formula.imply(holds(node, slot), neighbours(node).map(host -> holds(host, slot + 1)));
  }

  private void aListenerHearsOneSenderAndSendsLater(int node, int slot) {
    formula.atMostOneIf(TRUE, everyChannel().map(on -> listens(node, slot, on)));
    for (int on : everyChannel().toArray()) {
      int listening = listens(node, slot, on);
      formula.require(not(listening), holds(node, slot + 1));
      formula.imply(listening, neighbours(node).map(child -> sends(child, slot, on)));
      formula.atMostOneIf(listening, heard(node).map(other -> sends(other, slot, on)));
      if (M.contains("d"))
        neighbours(node)
            .forEach(
                child ->
                    formula.imply(
                        sends(child, slot, on),
                        IntStream.concat(
                            IntStream.of(listening, not(holds(node, slot + 1))),
                            heard(node).filter(o -> o != child).map(o -> sends(o, slot, on)))));
    }
  }

  private IntStream everyChannel() {
    return IntStream.range(0, channels);
  }

  private IntStream neighbours(int node) {
    return Arrays.stream(graph.neighbour, graph.first[node], graph.first[node + 1]);
  }

  private IntStream heard(int node) {
    return Arrays.stream(hearing.heard, hearing.first[node], hearing.first[node + 1]);
  }

  public int holds(int node, int slot) {
    return node < graph.sinks
        ? TRUE
        : slot > graph.latest[node] ? FALSE : holds[slot][node - graph.sinks];
  }

  public int sends(int node, int slot, int on) {
    return node < graph.sinks || slot > graph.latest[node]
        ? FALSE
        : sends[slot][(node - graph.sinks) * channels + on];
  }

  public int listens(int node, int slot, int on) {
    return slot >= graph.latest[node] ? FALSE : listens[slot][node * channels + on];
  }

  public Formula formula() {
    return formula;
  }
}
