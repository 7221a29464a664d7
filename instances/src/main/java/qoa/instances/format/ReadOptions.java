package qoa.instances.format;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;

/** What a file cannot say for itself. Immutable: each {@code with} method returns a copy. */
public final class ReadOptions {
  /** What to do with a link that a directed file gives in one direction only. */
  public enum OneWay {
    /** Take it for a link. */
    KEEP,
    /** Leave it out. */
    DROP
  }

  /** The mark between the whole part of a number and its fraction. */
  public enum DecimalMark {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA
  }

  @Nullable NetworkFormat format;
  @Nullable BigDecimal range;
  @Nullable String sink;
  @Nullable BigDecimal minPdr;
  @Nullable Path nodeTable;
  @Nullable OneWay oneWay;
  @Nullable DecimalMark decimalMark;
  @Nullable Charset encoding;
  Consumer<String> notices = notice -> {};

  private ReadOptions() {}

  /** Nothing given, and notices dropped. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.format = format;
    copy.range = range;
    copy.sink = sink;
    copy.minPdr = minPdr;
    copy.nodeTable = nodeTable;
    copy.oneWay = oneWay;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.notices = notices;
    change.accept(copy);
    return copy;
  }

  /** Overrides the format recognised from the content. */
  public ReadOptions withFormat(@Nullable NetworkFormat format) {
    return with(copy -> copy.format = format);
  }

  /** Sets the radio range that links the nodes of a position table. */
  public ReadOptions withRange(@Nullable BigDecimal range) {
    if (range != null && range.signum() < 0) {
      throw new InputException("--range must not be negative");
    }
    return with(copy -> copy.range = range);
  }

  /** Names the sink. Any other sink in the file becomes a source, with a notice. */
  public ReadOptions withSink(@Nullable String sink) {
    return with(copy -> copy.sink = sink);
  }

  /** Sets the least mean delivery ratio, in each direction, that makes a link of a trace. */
  public ReadOptions withMinPdr(@Nullable BigDecimal minPdr) {
    if (minPdr != null && (minPdr.signum() < 0 || minPdr.compareTo(BigDecimal.ONE) > 0)) {
      throw new InputException("--min-pdr must be between 0 and 1");
    }
    return with(copy -> copy.minPdr = minPdr);
  }

  /** Names the table of roles and positions that goes with a link list or trace. */
  public ReadOptions withNodeTable(@Nullable Path nodeTable) {
    return with(copy -> copy.nodeTable = nodeTable);
  }

  /** Says how to read a directed graph, which is otherwise refused. */
  public ReadOptions withOneWay(@Nullable OneWay oneWay) {
    return with(copy -> copy.oneWay = oneWay);
  }

  /** Settles coordinates such as 1,234 where the table does not. */
  public ReadOptions withDecimalMark(@Nullable DecimalMark decimalMark) {
    return with(copy -> copy.decimalMark = decimalMark);
  }

  /** Names the encoding of files that have no byte-order mark. */
  public ReadOptions withEncoding(@Nullable Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** Sets who is told what a reader assumed or ignored. */
  public ReadOptions withNotices(Consumer<String> notices) {
    return with(copy -> copy.notices = notices);
  }
}
