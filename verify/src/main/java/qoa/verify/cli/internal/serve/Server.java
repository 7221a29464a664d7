package qoa.verify.cli.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import qoa.instances.InputException;
import qoa.verify.Versions;
import qoa.verify.internal.wire.LineReader;
import qoa.verify.internal.wire.Message;

/** Reads requests, hands each to a thread, and writes the replies as they come. */
final class Server {
  private static final long MAX_LINE = 500_000_000;

  /** It reads no further while open requests hold so many characters, so memory stays flat. */
  private static final int MAX_HELD = 64_000_000;

  private static final int HELD_BY_ANY_REQUEST = 16_000;
  private static final long TICK_NANOS = 200_000_000;
  private static final long SECONDS_TO_STOP = 10;

  /** While so many requests wait, replies go out a buffer at a time, or with the next tick. */
  private static final int LONG_QUEUE = 16;

  private final LineReader in;
  private final PrintWriter out;
  private final int threads;
  private final ThreadPoolExecutor pool;

  /** Urgent requests have threads of their own, and so never wait behind a long batch. */
  private final ThreadPoolExecutor urgent;

  private final Semaphore room = new Semaphore(MAX_HELD);
  private final Map<String, Job> open = new ConcurrentHashMap<>();

  /** The cases that it has sent to the client's heuristics, by id. */
  private final Map<String, BlockingQueue<Message>> asked = new ConcurrentHashMap<>();

  private final AtomicLong cases = new AtomicLong();
  private final Thread main = Thread.currentThread();
  private volatile boolean closed;

  Server(InputStream in, PrintWriter out, int threads) {
    this.in = new LineReader(in, MAX_LINE);
    this.out = out;
    this.threads = threads;
    pool = pool(threads);
    urgent = pool(threads);
  }

  private static ThreadPoolExecutor pool(int threads) {
    return new ThreadPoolExecutor(
        threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Server::daemon);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "qoa-serve");
    thread.setDaemon(true);
    return thread;
  }

  /** Says whether it answered every request, and was not stopped by a signal or a closed output. */
  boolean run() {
    daemon(this::read).start();
    while (!(closed && open.isEmpty()) && !main.isInterrupted() && isHeard()) {
      LockSupport.parkNanos(TICK_NANOS);
      open.values().forEach(Job::showProgress);
    }
    boolean done = closed && open.isEmpty();
    Thread.interrupted();
    open.values().forEach(this::cancel);
    for (long start = System.nanoTime();
        !open.isEmpty() && System.nanoTime() - start < SECONDS_TO_STOP * 1e9; ) {
      LockSupport.parkNanos(TICK_NANOS / 10);
    }
    pool.shutdown();
    urgent.shutdown();
    // The last reply is written under this lock.
    synchronized (out) {
      return done;
    }
  }

  /**
   * A client that was killed looks like one that waits for its last answers, until something is
   * written. JSON allows a space before a value.
   */
  private boolean isHeard() {
    synchronized (out) {
      if (!open.isEmpty() && (closed || room.hasQueuedThreads())) {
        out.print(' ');
      }
      return !out.checkError();
    }
  }

  private void read() {
    try {
      while (readLine()) {
        // Each line is dealt with as it comes.
      }
    } catch (IOException broken) {
      // That is the end of the input too.
    } finally {
      // No reply to a case can come now.
      open.values().stream().filter(job -> job.request.has("heuristics")).forEach(this::cancel);
      closed = true;
      LockSupport.unpark(main);
    }
  }

  private boolean readLine() throws IOException {
    Map<String, Object> fields = new HashMap<>();
    try {
      String line = in.read();
      if (line == null) {
        return false;
      }
      take(Message.parse(line, fields), line.length());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Object id = fields.get("id");
      send(Job.failure(id instanceof String || id instanceof BigDecimal ? id : null, e));
    }
    return true;
  }

  private void take(Message message, int length) {
    String id = message.text("id").orElseThrow(() -> new InputException("a request needs an id"));
    if (!message.has("method") && (message.has("result") || message.has("error"))) {
      BlockingQueue<Message> waiting = asked.remove(id);
      if (waiting != null) {
        waiting.add(message);
      }
      return;
    }
    String method =
        message.text("method").orElseThrow(() -> new InputException("a request needs a method"));
    String version = message.text("protocol").orElse(String.valueOf(Message.PROTOCOL));
    if (!version.equals(String.valueOf(Message.PROTOCOL))) {
      throw new InputException(
          "protocol "
              + InputException.quote(version)
              + " is unknown to this qoa, which speaks "
              + Message.PROTOCOL);
    }
    if (open.containsKey(id)) {
      // With the id, this would pass for the reply to the first.
      send(
          Job.failure(
              null, new InputException("the id " + InputException.quote(id) + " is still in use")));
    } else if (method.equals("version")) {
      reply(
          message,
          new TreeMap<>(
              Map.of(
                  "protocol", Message.PROTOCOL, "versions", Versions.all(), "threads", threads)));
    } else if (method.equals("cancel")) {
      Job job =
          open.get(
              message
                  .text("request")
                  .orElseThrow(
                      () -> new InputException("cancel needs the id of a request, as request")));
      if (job != null) {
        cancel(job);
      }
      reply(message, Map.of("cancelled", job != null));
    } else {
      start(id, method, message, (int) Math.min(MAX_HELD / 2, (long) length + HELD_BY_ANY_REQUEST));
    }
  }

  private void reply(Message request, Map<String, ?> result) {
    send(Job.success(request.fields().get("id"), result));
  }

  /** A command waits for the client, which may need the pool meanwhile, so it stays out of that. */
  private void start(String id, String method, Message message, int size) {
    boolean isCommand = Commands.NAMES.contains(method);
    if (!isCommand && !Calls.NAMES.contains(method)) {
      throw new InputException(
          "unknown method "
              + InputException.quote(method)
              + "; choose from "
              + String.join(", ", Calls.NAMES)
              + ", "
              + String.join(", ", Commands.NAMES)
              + ", cancel, version");
    }
    int held = isCommand ? 0 : size;
    boolean isUrgent = isCommand || message.fields().getOrDefault("urgent", false).equals(true);
    Job job =
        new Job(
            message,
            self ->
                isCommand
                    ? Commands.run(method, self, this::ask)
                    : Calls.run(method, self, Math.max(1, threads / Math.max(1, open.size()))),
            this::send,
            line -> {
              synchronized (out) {
                open.remove(id);
                send(line, isUrgent || pool.getQueue().size() < LONG_QUEUE);
              }
              room.release(held);
              if (closed) {
                LockSupport.unpark(main);
              }
            });
    room.acquireUninterruptibly(held);
    open.put(id, job);
    if (isCommand) {
      daemon(job).start();
    } else {
      (isUrgent ? urgent : pool).execute(job);
    }
  }

  private void cancel(Job job) {
    job.cancel();
    if (pool.remove(job) || urgent.remove(job)) {
      job.run();
    }
  }

  /** Sends the client a case, and waits for its reply. */
  private Message ask(Map<String, Object> request) throws InterruptedException {
    String id = "case-" + cases.incrementAndGet();
    BlockingQueue<Message> reply = new ArrayBlockingQueue<>(1);
    asked.put(id, reply);
    try {
      request.put("id", id);
      send(Message.line(request));
      return reply.take();
    } finally {
      asked.remove(id);
    }
  }

  private void send(String line) {
    send(line, true);
  }

  private void send(String line, boolean now) {
    synchronized (out) {
      out.print(line);
      out.print('\n');
      if (now) {
        out.flush();
      }
    }
  }
}
