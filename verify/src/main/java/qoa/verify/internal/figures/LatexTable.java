package qoa.verify.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that fits a column of 252 pt, and needs no package. Figures take the room that they need,
 * and names the rest. If that is too little, the type gets smaller, and then names are broken over
 * lines. A name that is still too long is cut short, and spelled out under the table.
 */
final class LatexTable {
  private static final String SIGNATURE =
      "% A table by qoa, for a column of 252 pt. It needs no package.\n";
  private static final int SIZE = 8;
  private static final int SMALL_SIZE = 7;
  private static final int LEAST_ROOM = 24;
  private static final int PAGE_LINES = 56;
  private static final int MAX_NAME_LINES = 4;
  private static final int MAX_LETTERS = 120;
  private static final double BOLD = 1.15;

  private final List<String> header;
  private final List<List<String>> body;
  private final int names;
  private final int size;
  private final boolean broken;
  private final List<String> shortened = new ArrayList<>();

  LatexTable(List<String> header, List<List<String>> body, int names) {
    this.header = header;
    this.body = body;
    this.names = names;
    double wanted = BOLD * ems(0, names);
    size = SIZE * wanted <= room(SIZE) ? SIZE : SMALL_SIZE;
    broken = size * wanted > room(size);
  }

  String write(IntPredicate bold, String note) {
    String nameColumn =
        broken
            ? String.format(
                Locale.ROOT,
                "p{\\dimexpr(\\linewidth-%.0fpt)/%d\\relax}",
                Math.ceil(Pdf.COLUMN - room(size)),
                names)
            : "l";
    String column = Pdf.COLUMN + "pt";
    StringBuilder tex = new StringBuilder(SIGNATURE);
    tex.append(
            "\\noindent\\begin{minipage}{\\ifdim\\linewidth<"
                + column
                + "\\linewidth\\else"
                + column
                + "\\fi}\n")
        .append("\\fontsize{" + size + "}{" + (size + 2) + "}\\selectfont")
        .append("\\setlength{\\tabcolsep}{" + between(size) / 2 + "pt}\n")
        .append("\\noindent\\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}")
        .append(nameColumn.repeat(names) + "r".repeat(header.size() - names) + "@{}}\n")
        .append("\\hline\\noalign{\\smallskip}\n");
    if (header.stream().anyMatch(name -> name.contains("\n"))) {
      tex.append(
          row(
              header.stream()
                  .map(name -> name.substring(0, name.indexOf('\n') + 1).strip())
                  .toList(),
              false));
    }
    tex.append(
            row(
                header.stream().map(name -> name.substring(name.indexOf('\n') + 1)).toList(),
                false))
        .append("\\noalign{\\smallskip}\\hline\\noalign{\\smallskip}\n");
    IntStream.range(0, body.size()).forEach(row -> tex.append(row(body.get(row), bold.test(row))));
    tex.append("\\noalign{\\smallskip}\\hline\n\\end{tabular*}\\par\\smallskip\n")
        .append("{\\raggedright\\fontsize{7}{8.5}\\selectfont ")
        .append(prose(note));
    IntStream.range(0, shortened.size())
        .forEach(index -> tex.append("\n" + mark(index) + prose(shortened.get(index))));
    return tex.append("\\par}\n\\end{minipage}%\n").toString();
  }

  private String row(List<String> texts, boolean bold) {
    List<String> cells = new ArrayList<>();
    for (String text : texts) {
      String weight = cells.isEmpty() && bold ? "\\bfseries " : "";
      cells.add(
          cells.size() < names && broken
              ? "\\raggedright " + weight + name(text)
              : weight + Markup.latex(text));
    }
    return String.join(" & ", cells) + " \\\\\n";
  }

  private String name(String text) {
    int lines = Math.max(1, Math.min(MAX_NAME_LINES, PAGE_LINES / Math.max(1, body.size())));
    double most = lines * room(size) / names / size / BOLD;
    List<String> letters = Markup.latexLetters(text);
    if (ems(letters) <= most) {
      return breakable(letters);
    }
    if (!shortened.contains(text)) {
      shortened.add(text);
    }
    List<String> start = new ArrayList<>();
    // The dots and the mark take two ems, and each line may end early by one.
    while (ems(letters.subList(0, start.size() + 1)) <= most - 1 - lines) {
      start.add(letters.get(start.size()));
    }
    start.add("\\ldots" + mark(shortened.indexOf(text)));
    return breakable(start);
  }

  private static String mark(int index) {
    return "$^{" + (index + 1) + "}$";
  }

  private static String prose(String text) {
    return Stream.of(text.split(" ", -1))
        .map(
            word ->
                Markup.latexLetters(word).size() > 20
                    ? breakable(Markup.latexLetters(word))
                    : Markup.latex(word))
        .collect(Collectors.joining(" "));
  }

  /** It may break after any letter, though rather at a space or hyphen. */
  private static String breakable(List<String> all) {
    List<String> letters = new ArrayList<>(all);
    if (letters.size() > MAX_LETTERS) {
      letters.subList(MAX_LETTERS / 2, letters.size() - MAX_LETTERS / 2).clear();
      letters.add(MAX_LETTERS / 2, "\\ldots{}");
    }
    return String.join("\\penalty900 ", letters)
        .replace("\\penalty900  \\penalty900 ", " ")
        .replace("-\\penalty900 ", "-\\allowbreak ");
  }

  private static int between(int size) {
    return size == SIZE ? 6 : 4;
  }

  /** The points that the figures leave for the names, in type of a size. */
  private double room(int size) {
    return Math.max(
        LEAST_ROOM * names,
        Pdf.COLUMN - between(size) * (header.size() - 1) - size * ems(names, header.size()));
  }

  /** The width of some columns, in units of the type's size. */
  private double ems(int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(
            column ->
                Stream.concat(header.get(column).lines(), body.stream().map(row -> row.get(column)))
                    .mapToDouble(cell -> ems(Markup.latexLetters(cell)))
                    .max()
                    .orElse(0))
        .sum();
  }

  private static double ems(List<String> letters) {
    return letters.stream().mapToDouble(LatexTable::widest).sum();
  }

  /** No less than a letter's width in small Computer Modern, which is wider than Times. */
  private static double widest(String letter) {
    if (letter.length() > 1) {
      return letter.equals("\\_") || letter.equals("\\textendash{}")
          ? 0.57
          : letter.equals("\\%") ? 0.95 : 1.15;
    }
    if (" .,:;'!()]-fijlrst".contains(letter)) {
      return 0.46;
    }
    if ("0123456789/acegoz".contains(letter)) {
      return 0.57;
    }
    return "bdhknpquvxy".contains(letter) ? 0.64 : "MW".contains(letter) ? 1.15 : 0.95;
  }
}
