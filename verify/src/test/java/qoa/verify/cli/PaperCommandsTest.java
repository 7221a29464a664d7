package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PaperCommandsTest extends CommandTest {
  @Test
  @Tag("system")
  @SuppressWarnings("unchecked")
  void claimsGivesItsVerdictsAndItsCommandsConfirmThem() throws IOException {
    List<Map<String, Object>> claims =
        (List<Map<String, Object>>)
            qoa("claims --nodes 5 --count 50 --json --out @found").exits(0).json().get("claims");
    assertThat(claims)
        .hasSize(12)
        .allSatisfy(claim -> assertThat((Integer) claim.get("cases")).isGreaterThan(10));
    List<Map<String, Object>> refuted =
        claims.stream().filter(claim -> claim.get("verdict").equals("refuted")).toList();
    assertThat(refuted)
        .map(claim -> claim.get("id"))
        .containsExactly("deadline-reduction", "deadline-reduction-some-tree", "proposition-1");
    for (Map<String, Object> claim : refuted.subList(0, 2)) {
      List<Integer> qoas = new ArrayList<>();
      for (String command :
          (List<String>) ((Map<String, Object>) claim.get("counterexample")).get("commands")) {
        qoas.add(
            (Integer) qoa(command.replaceFirst("qoa ", "") + " --json").exits(0).json().get("qoa"));
      }
      // The optimum, the kept tree's schedule, that tree at the smaller deadline, and the optimum
      // there.
      assertThat(qoas.get(1)).isEqualTo(qoas.get(0));
      assertThat(qoas.get(2)).isLessThan(qoas.get(3));
    }
  }

  @Test
  void reproduceSetsItsFiguresBesideThePapers() throws IOException {
    assertThat(qoa("reproduce --count 3 --out @paper").exits(0).out())
        .contains("93%", "106%", "132 of 132 optima proved");
    List<Map<String, String>> runs =
        table("paper/experiments.csv").stream()
            .filter(
                run ->
                    run.get("experiment").equals("small")
                        && run.get("git_ties").equals("metres")
                        && run.get("algorithm").equals("approx-1h"))
            .toList();
    ToDoubleFunction<String> total =
        column -> runs.stream().mapToInt(run -> Integer.parseInt(run.get(column))).sum();
    assertThat(Double.parseDouble(table("paper/headlines.csv").get(0).get("metres_percent")))
        .isCloseTo(100 * total.applyAsDouble("qoa") / total.applyAsDouble("best"), within(0.006));
    assertThat(path("paper/charts").toFile().list()).hasSize(40);
  }
}
