package qoa.instances.format.internal.network;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * The format of Large Graph Layout: a line {@code # node}, and then that node's neighbours, one a
 * line and perhaps with a weight. Read as a link list, it would link each node to its weight.
 */
final class Lgl implements Refused {
  private static final Pattern HEADING = Pattern.compile("#\\s+(\\S+)");

  @Override
  public String title() {
    return "LGL (Large Graph Layout)";
  }

  @Override
  public Fit shape(Input input) {
    Sections sections = new Sections();
    return Fit.EXACT.when(
        input.file().allLines((line, text) -> text.isBlank() || sections.take(text.strip()))
            && (input.file().hasExtension("lgl")
                || sections.headingIsNeighbour
                || (sections.onlyNames
                    && sections.neighbours.size() > 0
                    && sections.headings.size() > 1)
                || (sections.fractionalWeight && input.options().range() == null)));
  }

  private static final class Sections {
    private final DistinctIds headings = new DistinctIds();
    private final DistinctIds neighbours = new DistinctIds();
    private String heading = "";
    private boolean headingIsNeighbour;
    private boolean fractionalWeight;
    private boolean onlyNames = true;

    boolean take(String line) {
      Matcher start = HEADING.matcher(line);
      if (start.matches()) {
        heading = start.group(1);
        headingIsNeighbour |= neighbours.contains(heading);
        return headings.add(heading);
      }
      List<String> words = Delimiter.SPACES.split(line);
      if (heading.isEmpty() || words.isEmpty() || words.size() > 2 || Delimiter.isComment(line)) {
        return false;
      }
      String name = words.get(0);
      neighbours.add(name);
      headingIsNeighbour |= headings.contains(name);
      onlyNames &= words.size() == 1;
      fractionalWeight |= words.size() == 2 && Decimals.isFraction(words.get(1));
      return !name.equals(heading)
          && !Decimals.isFraction(name)
          && (words.size() == 1
              ? name.chars().noneMatch(mark -> ",;|".indexOf(mark) >= 0)
              : Decimals.isNumber(words.get(1)));
    }
  }

  @Override
  public String advice(Input input) {
    return Refused.withAwk(
        "/^#/{if(alone)print v,v;v=$2;alone=1;next} NF{alone=0;print v,$1} END{if(alone)print v,v}");
  }
}
