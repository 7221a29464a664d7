package qoa.instances.format.internal.draft;

import java.util.HashSet;
import java.util.Set;

/** The ids seen while a file's shape is judged. It holds no more than any network could have. */
public final class DistinctIds {
  public static final int MAX_HELD = 1_000_000;
  private static final int MAX_LENGTH = 256;

  private final Set<String> ids = new HashSet<>();

  /** Whether an id is new. Past the limit all are, and the reader then refuses the file. */
  public boolean add(String id) {
    return (ids.size() == MAX_HELD || id.length() > MAX_LENGTH) ? !ids.contains(id) : ids.add(id);
  }

  public boolean contains(String id) {
    return ids.contains(id);
  }

  public int size() {
    return ids.size();
  }
}
