package qoa.verify.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The release that .ci/promises has built from the history, and names for this run. */
final class Release {
  private Release() {}

  static String version() {
    return requireNonNull(System.getProperty("release.version"), "run this through .ci/promises");
  }

  /** The first knows no latency, and no rule beyond problem Z. */
  static boolean isFirst() {
    return version().equals("0.1.0");
  }

  static String classPath() throws IOException {
    String folder =
        requireNonNull(System.getProperty("release.folder"), "run this through .ci/promises");
    return Files.readString(Path.of(folder, "classpath")).strip();
  }

  /** The command that runs it. */
  static List<String> java() throws IOException {
    List<String> command = CommandTest.java();
    command.set(command.indexOf("-cp") + 1, classPath());
    return command;
  }

  /** Its commands and options. Its classes are loaded apart from today's, on today's picocli. */
  static CommandLine commandLine() throws IOException, ReflectiveOperationException {
    List<URL> jars = new ArrayList<>();
    for (String jar : classPath().split(File.pathSeparator, -1)) {
      jars.add(Path.of(jar).toUri().toURL());
    }
    ClassLoader onlyPicocli =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("picocli.") ? Class.forName(name) : super.findClass(name);
          }
        };
    Method create =
        new URLClassLoader(jars.toArray(URL[]::new), onlyPicocli)
            .loadClass("qoa.verify.cli.Main")
            .getDeclaredMethod("commandLine", String.class);
    create.setAccessible(true);
    return (CommandLine) create.invoke(null, "");
  }
}
