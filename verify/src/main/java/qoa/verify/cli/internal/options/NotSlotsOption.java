package qoa.verify.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option by which a tree may have further columns of whole numbers. */
public final class NotSlotsOption {
  @Option(
      names = "--not-slots",
      paramLabel = "COLUMN",
      description =
          "A column of your trees that holds no slots, though it might. Repeat it for several.")
  public List<String> columns = new ArrayList<>();
}
