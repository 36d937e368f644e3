package gfm.modbus.transport;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A byte stream whose reads share one deadline, so that a reply arriving byte by byte cannot extend
 * the timeout.
 */
public interface DeadlineStream extends Closeable {
  /** Sets the deadline for the reads that follow, as a value of {@link System#nanoTime}. */
  void setDeadline(long nanos);

  /** Its reads throw {@link InterruptedIOException} at the deadline. */
  InputStream getInputStream() throws IOException;

  OutputStream getOutputStream() throws IOException;
}
