package qoa.exact.internal.models;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Background;
import qoa.instances.InputException;

/** OR-Tools' native code, which is loaded only when a solve needs it. */
public final class NativeLibrary {
  private static boolean tried;
  private static @Nullable String failure;

  private NativeLibrary() {}

  public static boolean available() {
    return load().isEmpty();
  }

  public static void require() {
    load()
        .ifPresent(
            cause -> {
              throw new InputException(
                  "OR-Tools' native library cannot be loaded on "
                      + System.getProperty("os.name")
                      + " "
                      + System.getProperty("os.arch")
                      + " ("
                      + cause
                      + "); cpsat needs it, and all else works without it");
            });
  }

  private static synchronized Optional<String> load() {
    if (!tried) {
      tried = true;
      // An interrupt of the loading thread would close the files that it unpacks, for good.
      Background.start(NativeLibrary::unpack).await(() -> true);
    }
    return Optional.ofNullable(failure);
  }

  private static void unpack() {
    try {
      Loader.loadNativeLibraries();
      // The loader hides its failures, so make a call.
      OrToolsVersion.getVersionString();
    } catch (LinkageError | RuntimeException e) {
      failure = e.getClass().getSimpleName();
    }
  }
}
