package qoa.instances.format.internal.text;

import java.io.IOException;
import java.io.Reader;

/** Refuses to read far past the last record, so that no one record can exhaust the memory. */
final class MeteredReader extends Reader {
  private final Reader text;
  private long sinceRecord;

  MeteredReader(Reader text) {
    this.text = text;
  }

  void recordEnded() {
    sinceRecord = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (sinceRecord > TextFile.MAX_LINE) {
      throw new IOException(
          "a record is longer than the limit of " + TextFile.MAX_LINE + " characters");
    }
    int count = text.read(buffer, offset, length);
    sinceRecord += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
