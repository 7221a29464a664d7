package qoa.verify.internal.outside;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.verify.Status;
import qoa.verify.internal.run.CommandWords;
import qoa.verify.internal.wire.Message;

/** A heuristic in any language that is started once, and again only after it has failed. */
public final class WorkerProgram extends LineAlgorithm implements AutoCloseable {
  /** MATLAB and Julia are slow to start, so a start has at least so long. */
  private static final double SECONDS_TO_START = 60;

  /** After so many failed starts in a row, or one that hung, the other runs fail at once. */
  private static final int MAX_STARTS = 3;

  private final List<String> words;
  private volatile @Nullable WorkerProcess process;
  private @Nullable Rejection hopeless;
  private int failedStarts;

  public WorkerProgram(String name, String command) {
    super(name, new ReentrantLock(true));
    words = CommandWords.split(command);
    String refusal = "the worker " + InputException.quote(name);
    if (words.isEmpty()) {
      throw new InputException(refusal + " has no command");
    }
    if (words.stream()
        .anyMatch(List.of("{instance}", "{links}", "{deadline}", "{seed}", "{out}")::contains)) {
      throw new InputException(
          refusal
              + " gets its cases on standard input, so its command has no placeholders; for those, give --external");
    }
    if (CommandWords.needsShell(command)) {
      throw new InputException(
          refusal + " runs with no shell, so it cannot redirect or pipe; put that in a script");
    }
  }

  public List<String> words() {
    return words;
  }

  @Override
  public String identity() {
    return String.join(" ", words);
  }

  /** What it did between two cases is no fault of the next, so that gets a fresh start. */
  @Override
  protected void prepare(Settings settings) throws InterruptedException {
    if (hopeless != null) {
      throw hopeless;
    }
    WorkerProcess running = process;
    if (running == null || !running.isQuiet()) {
      close();
      try {
        process = running = new WorkerProcess(words);
        double seconds = Math.max(SECONDS_TO_START, seconds(settings));
        running.ask(new LinkedHashMap<>(Map.of("method", "version")), seconds, true);
        failedStarts = 0;
      } catch (Rejection failed) {
        boolean hung = failed.status() == Status.TIMEOUT;
        Rejection explained =
            failed.with(
                List.of(
                    "it did not answer the request version, with which it is started"
                        + (hung ? ", and must flush each reply" : "")));
        hopeless = hung || ++failedStarts == MAX_STARTS ? explained : null;
        throw explained;
      }
    }
  }

  @Override
  protected Message ask(Map<String, Object> request, Settings settings)
      throws InterruptedException {
    return requireNonNull(process).ask(request, seconds(settings), false);
  }

  @Override
  public void close() {
    WorkerProcess running = process;
    process = null;
    if (running != null) {
      running.end();
    }
  }
}
