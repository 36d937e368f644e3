package gfm.standfile;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The stand file, profiles and plans that the build put into the jar. */
public final class ShippedFiles {
  private ShippedFiles() {}

  /** The files whose paths match, by path under {@code config}. */
  public static Map<String, String> matching(String pattern) throws IOException {
    Path source;
    try {
      source =
          Path.of(ShippedFiles.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    if (Files.isDirectory(source)) {
      return read(source.resolve("gfm/config"), pattern);
    }
    try (FileSystem jar = FileSystems.newFileSystem(source)) {
      return read(jar.getPath("gfm/config"), pattern);
    }
  }

  private static Map<String, String> read(Path root, String pattern) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> walk = Files.walk(root)) {
      for (Path file : walk.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (name.matches(pattern)) {
          files.put(name, Files.readString(file));
        }
      }
    }
    return files;
  }
}
