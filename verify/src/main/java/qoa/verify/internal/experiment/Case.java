package qoa.verify.internal.experiment;

import java.util.Map;
import java.util.TreeMap;
import qoa.verify.internal.files.JsonObject;

/** A network, by name, at a deadline: the unit that is solved once and saved whole. */
public record Case(String instance, int deadline) {
  /** Of a case that is scored by latency. */
  public static final int NO_DEADLINE = -1;

  /** What stands for a deadline in a file's name. */
  public static String suffix(int deadline) {
    return deadline == NO_DEADLINE ? "-latency" : "-d" + deadline;
  }

  static Case read(JsonObject fields) {
    return new Case(fields.text("instance"), fields.integer("deadline"));
  }

  Map<String, Object> fields() {
    return new TreeMap<>(Map.of("instance", instance, "deadline", deadline));
  }

  @Override
  public String toString() {
    return deadline == NO_DEADLINE ? instance : instance + " at D=" + deadline;
  }
}
