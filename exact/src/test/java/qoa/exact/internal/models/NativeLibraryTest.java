package qoa.exact.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import java.io.IOException;
import java.net.JarURLConnection;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/** A JVM loads the library once, so most of these start one of their own. */
class NativeLibraryTest {
  private static final Network GRID = Networks.generated(Family.GRID, 9);
  private static final String SOLVED = "cpsat " + BruteForce.optimum(GRID, 3);

  @TempDir Path folder;

  static final class Child {
    public static void main(String[] args) throws InterruptedException {
      Settings settings = Settings.defaults();
      switch (args[0]) {
        case "solve" -> print(new CpSat().solve(GRID, 3, settings));
        case "after-the-user" -> {
          Loader.loadNativeLibraries();
          print(new CpSat().solve(GRID, 3, settings));
        }
        case "before-the-user" -> {
          new CpSat().solve(GRID, 2, settings);
          // Its own loader would fail here, if it tried to unpack a second copy.
          Loader.loadNativeLibraries();
          print(new CpSat().solve(GRID, 3, settings));
        }
        case "endless-load" -> {
          holdUpTheLoader();
          print(new CpSat().solve(GRID, 3, settings.withTimeLimit(Duration.ofMillis(100))));
          searchWithFineWeights(settings);
        }
        default -> {
          System.setProperty("os.name", "Windows 11");
          String javaHome = System.setProperty("java.home", args[0]);
          try {
            print(new CpSat().solve(GRID, 3, settings));
          } catch (InputException refusal) {
            System.out.println(refusal.getMessage());
          }
          System.setProperty("java.home", javaHome);
          searchWithFineWeights(settings);
        }
      }
    }

    /** With such weights, {@code exact} turns to CP-SAT at once. */
    private static void searchWithFineWeights(Settings settings) {
      Network field =
          Recipe.of(Family.UNIFORM)
              .with(Parameter.NODES, 40)
              .with(Parameter.WEIGHTS, "1..1000000")
              .draw("field", 1)
              .network();
      for (Network network : List.of(field, field.under(Interference.PROTOCOL))) {
        Result result = new Exact().solve(network, 4, settings);
        System.out.println(
            result.proof() + " " + (result.bound() - result.schedule().qoa(network)));
      }
    }

    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    private static void holdUpTheLoader() throws InterruptedException {
      CountDownLatch held = new CountDownLatch(1);
      Thread holder =
          new Thread(
              () -> {
                synchronized (Loader.class) {
                  held.countDown();
                  while (!Thread.interrupted()) {
                    LockSupport.park();
                  }
                }
              });
      holder.setDaemon(true);
      holder.start();
      held.await();
    }

    private static void print(Result result) {
      System.out.println(result.proof() + " " + result.bound());
    }
  }

  private Process start(String task, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(options));
    command.addAll(List.of(Child.class.getName(), task));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    return builder.start();
  }

  /** With no temporary folder, only the cache can serve. */
  private Process startOnTheCache(String task) throws IOException {
    return start(task, "-Djava.io.tmpdir=" + folder.resolve("none"));
  }

  private static List<String> output(Process process) throws Exception {
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ended").isTrue();
      assertThat(process.exitValue()).isZero();
      return process.inputReader().lines().toList();
    } finally {
      process.destroyForcibly();
    }
  }

  private List<Path> cached() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void processesThatStartTogetherShareOneCopyInWhichOnlyDamageIsWrittenAgain() throws Exception {
    for (Process process : List.of(startOnTheCache("solve"), startOnTheCache("solve"))) {
      assertThat(output(process)).containsExactly(SOLVED);
    }
    List<Path> files = cached();
    assertThat(files)
        .allMatch(file -> file.getParent().toString().matches(".*qoa.ortools-.*-9\\.\\d+\\.\\d+"))
        .noneMatch(file -> file.toString().endsWith(".part"));

    Path damaged = files.get(0).resolveSibling(System.mapLibraryName("jniortools"));
    Files.write(damaged, new byte[4096], StandardOpenOption.WRITE);
    FileTime old = FileTime.fromMillis(1_000_000_000_000L);
    for (Path file : files) {
      Files.setLastModifiedTime(file, old);
    }
    assertThat(output(startOnTheCache("before-the-user"))).containsExactly(SOLVED);
    assertThat(cached())
        .isEqualTo(files)
        .filteredOn(file -> file.toFile().lastModified() != old.toMillis())
        .containsExactly(damaged);
  }

  @Test
  void aCacheThatCannotBeWrittenIsDoneWithout() throws Exception {
    Files.writeString(folder.resolve("cache"), "a user's file");
    assertThat(output(start("solve"))).containsExactly(SOLVED);
    assertThat(folder.resolve("cache")).hasContent("a user's file");
  }

  @Test
  void aCopyThatTheUserHasLoadedServes() throws Exception {
    assertThat(output(start("after-the-user"))).containsExactly(SOLVED);
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  @Test
  void aLoadThatNeverEndsHoldsUpNoSearch() throws Exception {
    assertThat(output(start("endless-load")))
        .containsExactly("certificate " + GRID.weightWithin(3), "certificate 0", "certificate 0");
  }

  /** The smallest file with a VS_FIXEDFILEINFO: its signature, its own version, and the file's. */
  private Path runtime(int major, int minor) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN).position(20);
    bytes.putInt(0xFEEF04BD).putInt(0x10000).putShort((short) minor).putShort((short) major);
    return Files.write(
        Files.createDirectories(folder.resolve("jdk/bin")).resolve("msvcp140.dll"), bytes.array());
  }

  @Test
  void anOldRuntimeOfWindowsKeepsCpSatOutAndTheRestGoesOn() throws Exception {
    for (int[] safe : new int[][] {{14, 40}, {14, 44}, {15, 0}}) {
      assertThat(WindowsRuntime.whyTooOld(runtime(safe[0], safe[1]))).isEmpty();
    }
    Path old = runtime(14, 39);
    List<String> lines = output(start(folder.resolve("jdk").toString()));
    assertThat(lines.get(0)).contains(old + " is version 14.39", "use a Java that");
    assertThat(lines.subList(1, lines.size())).containsExactly("certificate 0", "certificate 0");
  }

  @Test
  void theOrderForWindowsNamesEveryLibraryInItsJar() throws IOException {
    JarURLConnection jar =
        (JarURLConnection)
            Loader.class.getResource("/ortools-win32-x86-64/jniortools.dll").openConnection();
    assertThat(jar.getJarFile().stream().map(JarEntry::getName).filter(n -> n.endsWith(".dll")))
        .containsExactlyInAnyOrderElementsOf(
            NativeCache.WINDOWS_ORDER.stream()
                .map(name -> "ortools-win32-x86-64/" + name + ".dll")
                .toList());
  }
}
