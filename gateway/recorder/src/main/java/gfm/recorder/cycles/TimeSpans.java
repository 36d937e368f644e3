package gfm.recorder.cycles;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers each file's time span, and reads it again only when the file has grown. */
final class TimeSpans {
  private record Known(long bytes, Optional<TimeSpan> span) {}

  private final Map<Path, Known> known = new ConcurrentHashMap<>();

  /** Empty if the file has no cycle that can be read. */
  Optional<TimeSpan> of(Path file) {
    long bytes = file.toFile().length();
    Known before = known.get(file);
    if (before != null && before.bytes() == bytes) {
      return before.span();
    }
    try (FileScan scan = FileScan.open(file).orElse(null)) {
      Optional<TimeSpan> span = scan == null ? Optional.empty() : scan.span();
      known.put(file, new Known(bytes, span));
      return span;
    } catch (IOException e) {
      return Optional.empty(); // Whoever asks for the time in its name gets the error.
    }
  }

  void forgetAllBut(Collection<Path> files) {
    known.keySet().retainAll(Set.copyOf(files));
  }
}
