package qoa.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;

/**
 * One of several parts of a comparison, which can run on machines of their own.
 *
 * @param index which part, from 1
 * @param count how many parts there are
 */
public record Shard(int index, int count) {
  private static final Pattern FOLDER = Pattern.compile("shard-(\\d{1,6})-of-(\\d{1,6})");

  /** Refuses an index outside 1 to count. */
  public Shard {
    if (index < 1 || index > count || count > 100_000) {
      throw new InputException(
          "a shard is I/N, with I from 1 to N and N at most 100000, not " + index + "/" + count);
    }
  }

  static Optional<Shard> ofFolder(Path folder) {
    Matcher name = FOLDER.matcher(Folders.nameOf(folder));
    return name.matches()
        ? Optional.of(new Shard(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
        : Optional.empty();
  }

  /** The shards' folders that lie in a folder. */
  static List<Path> foldersIn(Path results) {
    return Folders.list(results).stream().filter(entry -> ofFolder(entry).isPresent()).toList();
  }

  Path folderIn(Path results) {
    return FolderFiles.shard(results, index, count);
  }

  /** Cases are dealt in turn, which spreads the hard networks. */
  List<Case> share(List<Case> cases) {
    return IntStream.iterate(index - 1, next -> next < cases.size(), next -> next + count)
        .mapToObj(cases::get)
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
