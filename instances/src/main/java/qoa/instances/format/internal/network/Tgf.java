package qoa.instances.format.internal.network;

import java.util.List;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.Delimiter;

/** The Trivial Graph Format: a node a line, a line with only {@code #}, and then a link a line. */
final class Tgf implements Refused {
  @Override
  public String title() {
    return "TGF (the Trivial Graph Format)";
  }

  @Override
  public Fit shape(Input input) {
    Sections sections = new Sections();
    return Fit.EXACT.when(
        input.file().allLines((line, text) -> text.isBlank() || sections.take(text.strip()))
            && (sections.links > 0 || (sections.divided && input.file().hasExtension("tgf"))));
  }

  private static final class Sections {
    private final DistinctIds nodes = new DistinctIds();
    private boolean divided;
    private int links;

    boolean take(String line) {
      if (line.equals("#") && !divided) {
        divided = true;
        return nodes.size() > 0;
      }
      List<String> words = Delimiter.SPACES.split(line);
      if (words.isEmpty() || Delimiter.isComment(line)) {
        return false;
      }
      links += divided ? 1 : 0;
      return divided
          ? words.size() > 1 && nodes.contains(words.get(0)) && nodes.contains(words.get(1))
          : nodes.add(words.get(0));
    }
  }

  @Override
  public String advice(Input input) {
    return Refused.withAwkAsDot(
        "!NF{next} /^[ \\t]*#/{links=1;next} links{print q $1 q,\"--\",q $2 q;next}"
            + " {v=$1;$1=\"\";print q v q,\"[label=\" q (NF>1?substr($0,2):v) q \"]\"}");
  }
}
