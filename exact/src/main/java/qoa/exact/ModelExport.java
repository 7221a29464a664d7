package qoa.exact;

import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import java.util.Arrays;
import java.util.List;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * The slot model as a file for other solvers. {@code send_V_U_W} says that node V sends to U in
 * slot W, and {@code holds_V_W} that V waits at least W slots. Nodes are numbered from 0 in file
 * order.
 */
public final class ModelExport {
  private ModelExport() {}

  /** The model in CPLEX LP format. It maximises QoA. */
  public static String lp(Network network, int deadline) {
    return "\\ qoa slot model, format 1. The objective is QoA.\n"
        + build(network, deadline, true)
            .exportToLpString(false)
            // GLPK refuses an objective with no terms.
            .replaceFirst(
                "Obj: \\R",
                "Obj: 0 holds_" + network.sink() + "_" + slots(network, deadline) + "\n");
  }

  /**
   * The model in free MPS format. It minimises minus QoA, since some solvers ignore a sense in MPS.
   */
  public static String mps(Network network, int deadline) {
    return "* qoa slot model, format 1. The objective is minus QoA.\n"
        + build(network, deadline, false).exportToMpsString(false);
  }

  private static ModelBuilder build(Network network, int deadline, boolean maximise) {
    Schedule.empty(network, deadline); // refuses a negative deadline
    SlotGraph graph = new SlotGraph(network, slots(network, deadline));
    SlotModel.checkSize(graph);
    NativeLibrary.require();
    SlotModel slots = new SlotModel(graph, SlotModel.Filter.ALL);
    ModelBuilder model = new ModelBuilder();
    model.setName("qoa");
    List<Variable> variables =
        slots.variables().stream()
            .map(variable -> model.newBoolVar(name(graph, variable)))
            .toList();
    Variable sink = variables.get(slots.holds(SlotGraph.SINK, 0));
    model.addEquality(sink, 1).setName("sink");
    for (int index = 0; index < slots.rows().size(); index++) {
      SlotModel.Row row = slots.rows().get(index);
      LinearExprBuilder excess = LinearExpr.newBuilder().addTerm(variables.get(row.limit()), -1);
      row.terms().forEach(term -> excess.add(variables.get(term)));
      (row.equal() ? model.addEquality(excess, 0) : model.addLessOrEqual(excess, 0))
          .setName((row.equal() ? "once_" : "hears_") + index);
    }
    LinearExprBuilder objective = LinearExpr.newBuilder();
    Arrays.stream(slots.objective())
        .forEach(index -> objective.addTerm(variables.get(index), maximise ? 1 : -1));
    model.optimize(objective, maximise);
    return model;
  }

  /** No schedule needs more slots than there are sensors. */
  private static int slots(Network network, int deadline) {
    return Math.min(deadline, network.size() - 1);
  }

  private static String name(SlotGraph graph, SlotModel.Variable variable) {
    int node = graph.original[variable.node()];
    return (variable.isSend()
            ? "send_" + node + "_" + graph.original[variable.parent()]
            : "holds_" + node)
        + "_"
        + variable.slot();
  }
}
