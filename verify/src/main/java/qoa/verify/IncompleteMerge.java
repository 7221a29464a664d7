package qoa.verify;

import java.util.List;

/** The shards given do not make one whole experiment. The message has a line for each problem. */
public final class IncompleteMerge extends RuntimeException {
  private static final long serialVersionUID = 1;

  IncompleteMerge(List<String> problems) {
    super(String.join("\n", problems));
  }
}
