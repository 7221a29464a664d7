package qoa.verify.cli.internal.console;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.verify.Failure;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.internal.schedule.NumberedLinks;

/**
 * What every command has: exit codes, results on standard output, and the rest on standard error.
 */
public abstract class Action implements Callable<Integer> {
  public static final int DONE = 0;
  public static final int CHECK_FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int OUR_FAULT = 3;
  public static final int INTERRUPTED = 130;

  @Spec public CommandSpec spec;

  private @Nullable Client client;

  /** Has it work for a program, and not for a person. */
  public void serve(Client asking) {
    client = asking;
  }

  public Optional<Client> client() {
    return Optional.ofNullable(client);
  }

  /** Returns the exit code. */
  @Override
  public abstract Integer call();

  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Says what was assumed, or has gone wrong. */
  public void tell(String notice) {
    client().ifPresentOrElse(asking -> asking.notice(notice), () -> inform(notice));
  }

  /** Says what was done, or how to go on, which only a person needs. */
  public void inform(String text) {
    if (client == null) {
      spec.commandLine().getErr().println("qoa: " + text);
    }
  }

  public void tell(Failure failure) {
    tell(failure.status() + ": " + failure.getMessage());
    failure.details().forEach(line -> spec.commandLine().getErr().println("  " + line));
  }

  public ProgressDisplay progress() {
    return new ProgressDisplay(spec.commandLine().getErr(), client);
  }

  /** The arguments as they were given, the command's name first. */
  public List<String> arguments() {
    if (client != null) {
      return Stream.concat(
              Stream.of(spec.name()), spec.commandLine().getParseResult().originalArgs().stream())
          .toList();
    }
    return spec.commandLine().getParent().getParseResult().originalArgs();
  }

  public void printJson(Map<String, ?> fields) {
    try {
      out().println(JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(fields));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints fields as one JSON object, or else one a line. */
  public void print(Map<String, ?> fields, boolean json) {
    if (json) {
      printJson(fields);
    } else {
      int width = fields.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
      fields.forEach(
          (name, value) ->
              out().println(name.replace('_', ' ') + " ".repeat(width - name.length()) + value));
    }
  }

  public Network readQuietly(Path file, InputOptions input) {
    NumberedLinks.refuse(file);
    return NetworkFiles.read(file, input.options(this::tell));
  }

  /** Reads a network, and says if some of its nodes can never participate. */
  public Network read(Path file, InputOptions input) {
    Network network = readQuietly(file, input);
    if (network.unreachableCount() > 0) {
      tell(
          file
              + ": "
              + network.unreachableCount()
              + " node(s) cannot reach the sink, and never participate");
    }
    return network;
  }

  public static BigDecimal seconds(double seconds) {
    return BigDecimal.valueOf(Math.round(seconds * 1e4), 4);
  }
}
