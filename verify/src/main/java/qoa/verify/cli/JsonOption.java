package qoa.verify.cli;

import picocli.CommandLine.Option;

/** {@code --json}, for every command that prints a result. */
final class JsonOption {
  @Option(names = "--json", description = "Print the result as JSON.")
  boolean wanted;
}
