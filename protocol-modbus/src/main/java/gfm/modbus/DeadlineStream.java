package gfm.modbus;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;

/**
 * A stream of bytes whose reads all end by one deadline, so a trickling reply cannot outlast it.
 */
interface DeadlineStream extends Closeable {
  /** Sets the deadline for the reads that follow. */
  void allow(Duration time);

  /** Its reads throw {@link InterruptedIOException} at the deadline. */
  InputStream getInputStream() throws IOException;

  OutputStream getOutputStream() throws IOException;
}
