package qoa.verify.internal.inputs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Networks that a comparison has twice. */
public final class Copies {
  private Copies() {}

  public static <T> void tell(
      List<T> networks,
      Function<T, String> name,
      Function<T, String> hash,
      Consumer<String> notices) {
    Map<String, String> firstNames = new HashMap<>();
    List<String> copies = new ArrayList<>();
    for (T network : networks) {
      String first = firstNames.putIfAbsent(hash.apply(network), name.apply(network));
      if (first != null) {
        copies.add(name.apply(network) + " is " + first);
      }
    }
    if (!copies.isEmpty()) {
      notices.accept(
          copies.size()
              + " network(s) are copies of another ("
              + copies.get(0)
              + "); each counts as a sample, so intervals are too narrow");
    }
  }
}
