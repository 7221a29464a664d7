package qoa.instances.format.internal.network;

import java.util.Locale;
import java.util.Set;
import qoa.instances.InputException;
import qoa.instances.format.internal.text.Characters;

/** The ids and marks of a DOT file, one ahead of the parser. */
final class DotTokens {
  private static final Set<String> KEYWORDS =
      Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");

  private final Characters text;

  /** A mark, a keyword in lower case, "id", or "" at the end of the file. */
  private String kind = "";

  private String id = "";
  private long line;

  DotTokens(Characters text) {
    this.text = text;
    advance();
  }

  long line() {
    return line;
  }

  boolean at(String wanted) {
    return kind.equals(wanted);
  }

  boolean take(String wanted) {
    boolean found = at(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String wanted) {
    if (!take(wanted)) {
      throw new InputException(
          "not valid DOT: expected "
              + (wanted.equals("id") ? "a name" : InputException.quote(wanted))
              + ", not "
              + (at("") ? "the end of the file" : InputException.quote(at("id") ? id : kind)));
    }
  }

  /** An id, which may be strings joined by plus signs. */
  String id() {
    StringBuilder joined = new StringBuilder();
    do {
      id.chars().forEach(character -> Characters.append(joined, (char) character));
      expect("id");
    } while (take("+"));
    return joined.toString();
  }

  private void advance() {
    skipSpace();
    line = text.line();
    kind = "id";
    if (text.peek() == Characters.END) {
      kind = "";
    } else if (text.take('"')) {
      id = quoted();
    } else if (text.take('<')) {
      id = markup();
    } else if (text.take('-')) {
      kind = text.take('-') ? "--" : text.take('>') ? "->" : "id";
      id = at("id") ? "-" + text.run(DotTokens::inName) : "";
    } else if (inName(text.peek())) {
      id = text.run(DotTokens::inName);
      kind = KEYWORDS.contains(id.toLowerCase(Locale.ROOT)) ? id.toLowerCase(Locale.ROOT) : kind;
    } else {
      kind = String.valueOf(text.next(""));
    }
  }

  private static boolean inName(int character) {
    return character == '_'
        || character == '.'
        || character >= 128
        || Character.isLetterOrDigit(character);
  }

  /** A backslash joins two lines or escapes a quote, and otherwise stays. */
  private String quoted() {
    StringBuilder string = new StringBuilder();
    for (char next = text.next("a string"); next != '"'; next = text.next("a string")) {
      if (next != '\\') {
        Characters.append(string, next);
      } else if (text.take('"')) {
        Characters.append(string, '"');
      } else if (text.take('\r') || text.peek() == '\n') {
        text.take('\n');
      } else {
        Characters.append(string, next);
        Characters.append(string, text.next("a string"));
      }
    }
    return string.toString();
  }

  private String markup() {
    StringBuilder string = new StringBuilder();
    for (int depth = 1; ; ) {
      char next = text.next("a string");
      depth += next == '<' ? 1 : next == '>' ? -1 : 0;
      if (depth == 0) {
        return string.toString();
      }
      Characters.append(string, next);
    }
  }

  private void skipSpace() {
    for (text.skip(Character::isWhitespace);
        text.peek() == '#' || text.peek() == '/';
        text.skip(Character::isWhitespace)) {
      if (text.next("") == '#' || text.take('/')) {
        text.skipLine();
      } else if (text.take('*')) {
        while (text.next("a comment") != '*' || !text.take('/')) {
          text.skip(character -> character != '*');
        }
      } else {
        throw new InputException("not valid DOT: a slash outside a string");
      }
    }
  }
}
