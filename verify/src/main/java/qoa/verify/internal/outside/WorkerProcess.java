package qoa.verify.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import qoa.instances.InputException;
import qoa.verify.Status;
import qoa.verify.internal.run.ChildProcess;
import qoa.verify.internal.wire.LineReader;
import qoa.verify.internal.wire.Message;

/**
 * One start of a worker. Its pipes are read and written on other threads, so that nothing it does
 * can block a run past its limit. It is killed at its first fault.
 */
final class WorkerProcess {
  private static final long POLL_MILLIS = 100;
  private static final long MILLIS_TO_EXIT = 1_000;

  private final ChildProcess child;
  private final Process process;
  private final ExecutorService pipes = Executors.newCachedThreadPool(WorkerProcess::daemon);

  /** Its lines, and then the rejection that says why there are no more. */
  private final BlockingQueue<Object> output = new ArrayBlockingQueue<>(16);

  private long requests;

  WorkerProcess(List<String> words) {
    try {
      child = ChildProcess.talkingTo(words);
    } catch (ChildProcess.Failed failed) {
      throw new Rejection(Status.CRASHED, String.valueOf(failed.getMessage()));
    }
    process = child.process();
    pipes.execute(this::listen);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "qoa-worker");
    thread.setDaemon(true);
    return thread;
  }

  private void listen() {
    LineReader lines = new LineReader(process.getInputStream(), ChildProcess.MAX_OUTPUT);
    try {
      try {
        for (String line = lines.read(); line != null; line = lines.read()) {
          output.put(line);
        }
      } catch (InputException e) {
        output.put(
            new Rejection(
                lines.isInLongLine() ? Status.ENDLESS_OUTPUT : Status.INVALID, e.getMessage()));
      }
      output.put(new Rejection(Status.CRASHED, "it closed its standard output"));
    } catch (IOException | InterruptedException ended) {
      // It has been killed.
    }
  }

  /** Whether it still runs, and has printed nothing since its last reply. */
  boolean isQuiet() {
    return !pipes.isShutdown() && process.isAlive() && output.isEmpty();
  }

  /** At its start it may print a banner, which is passed over. */
  Message ask(Map<String, Object> request, double seconds, boolean starting)
      throws InterruptedException {
    Map<String, Object> numbered = new LinkedHashMap<>(Map.of("id", ++requests));
    numbered.putAll(request);
    byte[] line = (Message.line(numbered) + "\n").getBytes(UTF_8);
    pipes.execute(() -> send(line));
    try {
      return reply(seconds, starting);
    } catch (Rejection | InterruptedException fault) {
      kill();
      throw fault;
    }
  }

  private void send(byte[] line) {
    try {
      OutputStream input = process.getOutputStream();
      input.write(line);
      input.flush();
    } catch (IOException closed) {
      // The wait for its reply finds out why.
    }
  }

  private Message reply(double seconds, boolean starting) throws InterruptedException {
    for (long start = System.nanoTime(); (double) (System.nanoTime() - start) / 1e9 <= seconds; ) {
      boolean ended = !process.isAlive();
      Object next = output.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (next instanceof String line) {
        try {
          return replyIn(line);
        } catch (InputException rubbish) {
          if (!starting) {
            throw new Rejection(
                Status.INVALID,
                "it printed "
                    + InputException.quote(line)
                    + " in place of a reply ("
                    + rubbish.getMessage()
                    + "); print all else to standard error");
          }
        }
      } else if (next instanceof Rejection fault && fault.status() != Status.CRASHED) {
        throw fault;
      } else if (next != null || ended) {
        throw crash();
      }
    }
    throw LineAlgorithm.timeout();
  }

  private Message replyIn(String line) {
    Message reply = Message.parse(line, new HashMap<>());
    if (!reply.text("id").orElse("").equals(String.valueOf(requests))) {
      throw new InputException("its id must be " + requests);
    }
    return reply;
  }

  private Rejection crash() throws InterruptedException {
    if (!process.waitFor(MILLIS_TO_EXIT, TimeUnit.MILLISECONDS)) {
      return new Rejection(Status.CRASHED, "it closed its standard output");
    }
    return ExternalProgram.rejection(child.exit());
  }

  /** Closes its input, and gives it a moment to save what it keeps. */
  void end() {
    if (!pipes.isShutdown()) {
      try {
        pipes.execute(this::closeInput);
        process.waitFor(MILLIS_TO_EXIT, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      kill();
    }
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException closed) {
      // It has ended already.
    }
  }

  private void kill() {
    child.kill();
    pipes.shutdownNow();
  }
}
