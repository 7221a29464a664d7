package qoa.verify.cli.internal.serve;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import qoa.heuristic.Settings;
import qoa.verify.cli.internal.console.Action;

/** {@code qoa serve}. */
@Command(
    name = "serve",
    description = "Answer JSON requests, one a line, on standard input and output.",
    footer =
        "  echo '{\"id\":1,\"method\":\"solve\",\"network\":\"field.json\",\"options\":{\"deadline\":6}}' | qoa serve")
public final class ServeCommand extends Action {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The requests that run at once. Default: all cores.")
  private int threads = Math.min(1024, Runtime.getRuntime().availableProcessors());

  @Override
  public Integer call() {
    return new Server(System.in, out(), Settings.defaults().withThreads(threads).threads()).run()
        ? DONE
        : INTERRUPTED;
  }
}
