package qoa.exact.internal.models;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import qoa.heuristic.Countdown;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;

/** Problem Z in Choco, as it is stated: a choice of parents, waiting times, and distinct slots. */
public final class DirectModel {
  private static final long MAX_SIBLING_PAIRS = 2_000_000;

  private final Network network;
  private final int deadline;
  private final Model model = new Model(SettingsBuilder.prod().setLCG(true).build());

  /** The nodes within reach of the deadline, the sinks included. */
  private final int[] nodes;

  /** -1 for a node that does not participate. */
  private final IntVar[] waitingTime;

  private final BoolVar[] participates;

  /** For each node, by neighbour: that neighbour is its parent. */
  private final List<Map<Integer, BoolVar>> parentIs = new ArrayList<>();

  private final IntVar qoa;

  DirectModel(Network network, int deadline, Countdown countdown) {
    this.network = network;
    this.deadline = deadline;
    nodes =
        IntStream.range(0, network.size()).filter(node -> network.hops(node) <= deadline).toArray();
    waitingTime = new IntVar[network.size()];
    participates = new BoolVar[network.size()];
    IntStream.range(0, network.size()).forEach(node -> parentIs.add(new TreeMap<>()));
    Arrays.stream(nodes).forEach(this::addVariables);
    qoa = model.intVar("qoa", 0, network.weightWithin(deadline) / network.weightStep());
    int[] sources = Arrays.stream(nodes).filter(network::isSource).toArray();
    model
        .scalar(
            Arrays.stream(sources).mapToObj(node -> participates[node]).toArray(BoolVar[]::new),
            Arrays.stream(sources)
                .map(node -> network.weight(node) / network.weightStep())
                .toArray(),
            "=",
            qoa)
        .post();
    model.setObjective(Model.MAXIMIZE, qoa);
    Map<List<Integer>, BoolVar> sameSlot = new HashMap<>();
    for (int index = 0; index < nodes.length && !countdown.expired(); index++) {
      aParticipantHasOneParent(nodes[index]);
      aChildSendsBeforeItsParent(nodes[index]);
      siblingsHaveDistinctSlots(nodes[index], sameSlot);
      aParentHasASlotForEachChild(nodes[index]);
    }
  }

  public static void checkSize(Network network, int deadline) {
    long pairs =
        IntStream.range(0, network.size())
            .filter(node -> network.hops(node) < deadline)
            .mapToLong(node -> network.neighbours(node).length)
            .map(degree -> degree * (degree - 1) / 2)
            .sum();
    if (pairs > MAX_SIBLING_PAIRS) {
      throw new InputException(
          "the direct model of "
              + network.name()
              + " has "
              + pairs
              + " pairs of siblings, over the limit of "
              + MAX_SIBLING_PAIRS
              + "; the algorithm exact has no such limit");
    }
  }

  private void addVariables(int node) {
    boolean sink = network.isSink(node);
    waitingTime[node] =
        sink
            ? model.intVar(deadline)
            : model.intVar("wait" + node, -1, deadline - network.hops(node), false);
    participates[node] = sink ? model.boolVar(true) : model.isGeq(waitingTime[node], 0);
    for (int other : network.neighbours(node)) {
      if (!sink && network.hops(other) < deadline) {
        parentIs.get(node).put(other, model.boolVar());
      }
    }
  }

  private void aParticipantHasOneParent(int node) {
    if (!network.isSink(node)) {
      model
          .sum(parentIs.get(node).values().toArray(BoolVar[]::new), "=", participates[node])
          .post();
    }
  }

  private void aChildSendsBeforeItsParent(int node) {
    parentIs
        .get(node)
        .forEach(
            (parent, chosen) ->
                model.arithm(waitingTime[node], "<", waitingTime[parent]).impliedBy(chosen));
  }

  private void siblingsHaveDistinctSlots(int parent, Map<List<Integer>, BoolVar> sameSlot) {
    int[] children = possibleChildren(parent);
    for (int first = 0; first < children.length; first++) {
      for (int second = 0; second < first; second++) {
        BoolVar same =
            sameSlot.computeIfAbsent(
                List.of(children[first], children[second]),
                pair ->
                    model.arithm(waitingTime[pair.get(0)], "=", waitingTime[pair.get(1)]).reify());
        model.addClauses(
            new BoolVar[0],
            new BoolVar[] {chose(children[first], parent), chose(children[second], parent), same});
      }
    }
  }

  /** Implied by the rules above, but it prunes sooner: children <= W + 1 - participates. */
  private void aParentHasASlotForEachChild(int parent) {
    BoolVar[] terms =
        Stream.concat(
                Arrays.stream(possibleChildren(parent)).mapToObj(child -> chose(child, parent)),
                Stream.of(participates[parent]))
            .toArray(BoolVar[]::new);
    model.sum(terms, "<=", model.offset(waitingTime[parent], 1)).post();
  }

  private int[] possibleChildren(int parent) {
    return Arrays.stream(network.neighbours(parent))
        .filter(child -> parentIs.get(child).containsKey(parent))
        .toArray();
  }

  private BoolVar chose(int child, int parent) {
    return requireNonNull(parentIs.get(child).get(parent));
  }

  Model model() {
    return model;
  }

  /** The sensors' waiting times, nearest a sink first. */
  IntVar[] waitingTimes() {
    return Arrays.stream(nodes)
        .boxed()
        .sorted(Comparator.comparingInt(network::hops))
        .skip(network.sinkCount())
        .map(node -> waitingTime[node])
        .toArray(IntVar[]::new);
  }

  BoolVar[] parentChoices() {
    return parentIs.stream().flatMap(choices -> choices.values().stream()).toArray(BoolVar[]::new);
  }

  /** The schedule at which the solver stands. */
  Schedule schedule() {
    int[] parents = Schedule.empty(network, deadline).parents();
    int[] waitingTimes = parents.clone();
    for (int node : nodes) {
      waitingTimes[node] = waitingTime[node].getValue();
      parentIs
          .get(node)
          .forEach(
              (parent, chosen) -> parents[node] = chosen.getValue() == 1 ? parent : parents[node]);
    }
    return new Schedule(parents, waitingTimes);
  }
}
