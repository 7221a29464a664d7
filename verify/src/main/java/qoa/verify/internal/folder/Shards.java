package qoa.verify.internal.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qoa.verify.Shard;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;

/** Where each {@link Shard} lies, and which cases it has. */
public final class Shards {
  private static final Pattern FOLDER = Pattern.compile("shard-(\\d{1,6})-of-(\\d{1,6})");

  private Shards() {}

  static Optional<Shard> ofFolder(Path folder) {
    Matcher name = FOLDER.matcher(Folders.nameOf(folder));
    return name.matches()
        ? Optional.of(new Shard(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
        : Optional.empty();
  }

  /** The shards' folders that lie in a folder. */
  public static List<Path> foldersIn(Path results) {
    return Folders.list(results).stream().filter(entry -> ofFolder(entry).isPresent()).toList();
  }

  public static Path folderIn(Shard shard, Path results) {
    return FolderFiles.shard(results, shard.index(), shard.count());
  }

  /** Cases are dealt in turn, which spreads the hard networks. */
  public static List<Case> share(Shard shard, List<Case> cases) {
    return IntStream.iterate(
            shard.index() - 1, next -> next < cases.size(), next -> next + shard.count())
        .mapToObj(cases::get)
        .toList();
  }
}
