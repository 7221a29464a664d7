package qoa.instances.format.internal.network;

import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.Delimiter;

/** Pajek: a line {@code *Vertices n}, perhaps a line for each node, and then sections of links. */
final class Pajek implements Refused {
  @Override
  public String title() {
    return "Pajek";
  }

  @Override
  public boolean hasSignature(Input input) {
    return Banner.startsWith("(?i)\\*(network|vertices)(\\s.*)?").test(input);
  }

  /** NetworkX needs a line for each node, which igraph leaves out where nodes have no labels. */
  @Override
  public String advice(Input input) {
    boolean listsNodes =
        input
            .firstLines()
            .filter(line -> !Delimiter.isComment(line))
            .dropWhile(line -> !line.matches("(?i)\\*vertices.*"))
            .skip(1)
            .limit(1)
            .noneMatch(line -> line.startsWith("*"));
    String advice = Refused.withNetworkX("read_pajek");
    return listsNodes
        ? advice
        : advice
            .replace("'FILE'", "'/dev/stdin'")
            .replace(
                "python3",
                "awk '{print} tolower($1)==\"*vertices\"{for(i=1;i<=$2+0;i++)print i,i}' FILE | python3");
  }
}
