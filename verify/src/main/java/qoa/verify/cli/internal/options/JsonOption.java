package qoa.verify.cli.internal.options;

import picocli.CommandLine.Option;

/** {@code --json}, for every command that prints a result. */
public final class JsonOption {
  @Option(names = "--json", description = "Print the result as JSON.")
  public boolean wanted;
}
