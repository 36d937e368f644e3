package gfm.gateway;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import gfm.station.audit.JournalEntry;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * Configures logging to standard error through a bounded queue, so that a blocked reader of the log
 * cannot block any thread.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext context) {
    var encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %msg%n");
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.start();
    var console = new ConsoleAppender<ILoggingEvent>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    var queue = new AsyncAppender();
    queue.setContext(context);
    queue.setQueueSize(2048);
    queue.setNeverBlock(true);
    queue.addAppender(console);
    queue.start();
    boolean debug = "debug".equalsIgnoreCase(System.getenv("GFM_LOG"));
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(queue);
    // Library logs are off by default, because they have a stack trace for every client that
    // disconnects. The gateway logs the failures that matter itself.
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(debug ? Level.INFO : Level.OFF);
    context.getLogger("gfm").setLevel(debug ? Level.DEBUG : Level.INFO);
    context.addTurboFilter(new OutOfMemoryFilter());
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Leaves out everything below a warning. */
  public static void warningsOnly() {
    ((LoggerContext) LoggerFactory.getILoggerFactory()).getLogger("gfm").setLevel(Level.WARN);
  }

  /** Writes out what is queued, for at most a second. */
  public static void flush() {
    ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
  }

  static void entry(JournalEntry entry) {
    Logger log = LoggerFactory.getLogger("gfm.journal");
    String line = entry.kind() == JournalEntry.Kind.WARNING ? entry.detail() : entry.describe();
    if (entry.kind() == JournalEntry.Kind.LOGIN && !entry.isRefusal()) {
      log.debug("{}", line); // A polling script logs in with every request.
    } else if (entry.kind() == JournalEntry.Kind.TRIP
        || entry.isRefusal()
        || (entry.kind() == JournalEntry.Kind.DAEMON && entry.subject().equals(Daemon.FAILED))
        || (entry.kind() == JournalEntry.Kind.WARNING && !entry.clearsWarning())) {
      log.warn("{}", line);
    } else {
      log.info("{}", line);
    }
  }

  /**
   * Passes a logged OutOfMemoryError to the uncaught exception handler, which ends the daemon.
   * Netty and Milo catch every Throwable and only log it.
   */
  private static final class OutOfMemoryFilter extends TurboFilter {
    @Override
    public FilterReply decide(
        @Nullable Marker marker,
        ch.qos.logback.classic.Logger logger,
        Level level,
        @Nullable String format,
        Object @Nullable [] arguments,
        @Nullable Throwable thrown) {
      Object last =
          thrown != null || arguments == null || arguments.length == 0
              ? thrown
              : arguments[arguments.length - 1];
      for (Throwable cause = last instanceof Throwable error ? error : null;
          cause != null;
          cause = cause.getCause()) {
        if (cause instanceof OutOfMemoryError) {
          Thread.currentThread()
              .getUncaughtExceptionHandler()
              .uncaughtException(Thread.currentThread(), cause);
        }
      }
      return FilterReply.NEUTRAL;
    }
  }
}
