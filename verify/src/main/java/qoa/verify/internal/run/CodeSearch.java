package qoa.verify.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the code that users' commands and jars run. Other files in a command may be logs, which
 * change in every run. Interpreters are left out too, since the nodes of a cluster may differ in
 * them.
 */
public final class CodeSearch {
  private static final Pattern INTERPRETER =
      Pattern.compile(
          "(?i)(python|pypy|py|(ba|da|z|k)?sh|java|rscript|r|julia|node|octave|matlab|perl|ruby|lua"
              + "|php|awk|dotnet|mono|pwsh|powershell|cmd)[\\d.]*(\\.exe)?");

  /** Programs that run a command which follows their own options. */
  private static final Pattern WRAPPER =
      Pattern.compile("env|exec|nice|nohup|time|timeout|taskset|stdbuf|srun|uv|conda|poetry");

  private static final Pattern PATH_LIST = Pattern.compile(File.pathSeparator);
  private static final Pattern SHELL_COMMANDS = Pattern.compile("&&|[;|\\n]");
  private static final Pattern SHELL_WORDS = Pattern.compile("[\\s\"'<>()]+");

  /** What lies between the names in a line of code, as in {@code octave --eval "mine(1)"}. */
  private static final Pattern NAMES = Pattern.compile("[^\\p{L}\\p{N}_./-]+");

  private final Map<String, Code> found = new LinkedHashMap<>();

  private CodeSearch() {}

  public static List<Code> in(Collection<List<String>> commands, List<Path> jars) {
    CodeSearch search = new CodeSearch();
    jars.forEach(jar -> search.add(jar.toString()));
    commands.forEach(search::command);
    return List.copyOf(search.found.values());
  }

  private void command(List<String> words) {
    for (String word : words) {
      Stream.of(word, word.substring(word.indexOf('=') + 1))
          .filter(CodeSearch::isCode)
          .forEach(this::add);
    }
    for (int index = 0; index < words.size(); index++) {
      String word = words.get(index);
      String name = new File(word).getName();
      if (INTERPRETER.matcher(name).matches()) {
        interpreted(
            words.subList(index + 1, words.size()),
            name.matches("(?i)((ba|da|z|k)?sh|cmd)(\\.exe)?"));
        return;
      }
      if (!WRAPPER.matcher(name).matches() && (program(word) || index == 0)) {
        return;
      }
    }
  }

  /** Adds the file that the system would run for a word, if there is one. */
  private boolean program(String word) {
    boolean bare = new File(word).getParent() == null;
    Stream<File> places =
        bare
            ? PATH_LIST
                .splitAsStream(requireNonNullElse(System.getenv("PATH"), ""))
                .map(folder -> new File(folder.isEmpty() ? "." : folder, word))
            : Stream.of(new File(word));
    Optional<File> program =
        places
            .flatMap(file -> Stream.of(file, new File(file + ".exe")))
            .filter(file -> file.isFile() && file.canExecute())
            .findFirst();
    program.ifPresent(file -> add(bare ? word + " on the PATH" : word, file));
    return program.isPresent();
  }

  /** The words after an interpreter: its options, and then what it runs. */
  private void interpreted(List<String> words, boolean shell) {
    for (int index = 0; index < words.size(); index++) {
      String word = words.get(index);
      String option = index == 0 ? "" : words.get(index - 1);
      if (option.matches("-cp|-classpath|--class-path|-p|--module-path")) {
        PATH_LIST
            .splitAsStream(word)
            .forEach(entry -> add(entry.replaceFirst("^\\*$", ".").replaceFirst("\\*$", "")));
      } else if (!shell && option.matches("-[cer]|--eval|-batch")) {
        NAMES
            .splitAsStream(word)
            .flatMap(name -> Stream.of(name, name + ".m", name + ".py"))
            .filter(Code::isNamedAsCode)
            .forEach(this::add);
        return;
      } else if (shell && option.matches("-[a-z]*c|/c")) {
        SHELL_COMMANDS
            .splitAsStream(word)
            .forEach(
                line ->
                    command(
                        SHELL_WORDS.splitAsStream(line).filter(part -> !part.isEmpty()).toList()));
        return;
      } else if (option.equals("-m")) {
        String top = word.replaceFirst("\\..*", "");
        Stream.of(top, top + ".py").forEach(this::add);
        return;
      } else if (word.contains("{")) {
        return;
      } else if (!word.startsWith("-") && (add(word) || add(word.replace('.', '/') + ".class"))) {
        return;
      }
    }
  }

  private static boolean isCode(String word) {
    File file = new File(word);
    if (!file.isFile()) {
      return false;
    }
    if (file.canExecute() && !file.isAbsolute()) {
      return true;
    }
    if (INTERPRETER.matcher(file.getName()).matches()
        || WRAPPER.matcher(file.getName()).matches()) {
      return false;
    }
    try (InputStream in = new FileInputStream(file)) {
      return Code.isNamedAsCode(word)
          || new String(in.readNBytes(4), ISO_8859_1).matches("(?s)#!.*|\177ELF");
    } catch (IOException unreadable) {
      return false;
    }
  }

  private boolean add(String word) {
    return add(word, new File(word));
  }

  private boolean add(String name, File file) {
    if (!file.isFile() && !file.isDirectory()) {
      return false;
    }
    if (found.putIfAbsent(name, new Code(name, file.toPath())) == null && name.endsWith(".jar")) {
      classPathOf(file).forEach(this::add);
    }
    return true;
  }

  /** The other jars and folders that a jar's manifest brings in. */
  private static List<String> classPathOf(File jar) {
    List<String> entries = new ArrayList<>();
    try (JarFile archive = new JarFile(jar)) {
      Optional.ofNullable(archive.getManifest())
          .map(manifest -> manifest.getMainAttributes().getValue("Class-Path"))
          .stream()
          .flatMap(Pattern.compile("\\s+")::splitAsStream)
          .filter(entry -> !entry.isEmpty())
          .map(entry -> requireNonNullElse(URI.create(entry).getPath(), entry))
          .forEach(entry -> entries.add(jar.toPath().resolveSibling(entry).normalize().toString()));
    } catch (IOException | IllegalArgumentException broken) {
      // Whatever runs the jar will say what is wrong with it.
    }
    return entries;
  }
}
