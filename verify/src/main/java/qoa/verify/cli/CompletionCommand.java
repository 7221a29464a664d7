package qoa.verify.cli;

import picocli.CommandLine.Command;
import qoa.verify.cli.internal.console.Action;

/** {@code qoa completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = "  source <(qoa completion)")
final class CompletionCommand extends Action {
  @Override
  public Integer call() {
    out().print(picocli.AutoComplete.bash("qoa", Main.commandLine("")));
    return DONE;
  }
}
