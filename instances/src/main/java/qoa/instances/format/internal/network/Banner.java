package qoa.instances.format.internal.network;

import java.util.function.Predicate;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.XmlText;

/** A format that we do not read, and whose files say what they are in their first words. */
record Banner(String title, Predicate<Input> signature, String conversion) implements Refused {

  static final Banner GRAPH6 =
      new Banner(
          "graph6",
          input -> input.file().hasExtension("g6") || input.start().startsWith(">>graph6<<"),
          "if it has one line, " + Refused.withNetworkX("read_graph6"));
  static final Banner LEDA =
      new Banner("LEDA", startsWith("LEDA\\.GRAPH"), Refused.withNetworkX("read_leda"));
  static final Banner PRINTED_SPARSE_MATRIX =
      new Banner(
          "a sparse matrix as SciPy or MATLAB prints it",
          input ->
              input
                  .firstLines()
                  .limit(3)
                  .allMatch(line -> line.matches("\\(\\d+, ?\\d+\\)\\s+[\\d.e+-]+")),
          "save the matrix A with scipy.io.mmwrite('A.mtx', A), or writematrix(full(A), 'A.csv'); its nodes are then numbered from 1, where SciPy prints 0");
  static final Banner XML_WORKBOOK =
      new Banner("a spreadsheet workbook", hasRoot("Workbook|document"), "save the sheet as CSV");
  static final Banner WEB_PAGE =
      new Banner(
          "a web page", hasRoot("(?i)html|table"), "save the data itself, or a table as CSV");

  static Predicate<Input> startsWith(String pattern) {
    return input ->
        input
            .firstLines()
            .filter(line -> !Delimiter.isComment(line))
            .limit(1)
            .anyMatch(line -> line.matches(pattern));
  }

  private static Predicate<Input> hasRoot(String pattern) {
    return input -> XmlText.root(input.file()).matches(pattern);
  }

  @Override
  public boolean hasSignature(Input input) {
    return signature.test(input);
  }

  @Override
  public String advice(Input input) {
    return conversion;
  }
}
