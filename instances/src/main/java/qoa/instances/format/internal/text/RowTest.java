package qoa.instances.format.internal.text;

import java.util.List;

/** Judges a row of a table, and says whether to go on. */
public interface RowTest {
  boolean test(long line, List<String> cells);
}
