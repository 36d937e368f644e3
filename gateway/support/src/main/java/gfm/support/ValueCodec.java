package gfm.support;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns our own records into bytes and back, for another process of the same build. A record may
 * hold numbers, text, enums, durations, paths, optionals, lists, maps and other records. It is no
 * format for files: it has no version.
 */
public final class ValueCodec {
  private static final String OWN_CLASSES = "gfm.";

  private ValueCodec() {}

  public static byte[] encode(Object value) {
    var bytes = new ByteArrayOutputStream();
    try {
      write(value, new DataOutputStream(bytes));
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot encode a " + value.getClass().getName(), e);
    }
    return bytes.toByteArray();
  }

  public static <T> T decode(Class<T> type, byte[] bytes) {
    try {
      return type.cast(requireNonNull(read(new DataInputStream(new ByteArrayInputStream(bytes)))));
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot decode a " + type.getName(), e);
    }
  }

  private static void write(@Nullable Object value, DataOutput out)
      throws IOException, ReflectiveOperationException {
    if (value == null) {
      out.writeByte('0');
    } else if (value instanceof Double number) {
      out.writeByte('D');
      out.writeDouble(number);
    } else if (value instanceof Long number) {
      out.writeByte('J');
      out.writeLong(number);
    } else if (value instanceof Integer number) {
      out.writeByte('I');
      out.writeInt(number);
    } else if (value instanceof Boolean flag) {
      out.writeByte('Z');
      out.writeBoolean(flag);
    } else if (value instanceof String text) {
      out.writeByte('S');
      out.writeInt(text.length());
      out.writeChars(text);
    } else {
      writeCompound(value, out);
    }
  }

  private static void writeCompound(Object value, DataOutput out)
      throws IOException, ReflectiveOperationException {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Enum<?> constant) {
      out.writeByte('E');
      parts.addAll(List.of(constant.getDeclaringClass().getName(), constant.ordinal()));
    } else if (value instanceof Record) {
      out.writeByte('R');
      parts.add(value.getClass().getName());
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        var accessor = component.getAccessor();
        accessor.setAccessible(true);
        parts.add(accessor.invoke(value));
      }
    } else if (value instanceof List<?> list) {
      out.writeByte('L');
      parts.addAll(list);
    } else if (value instanceof Map<?, ?> map) {
      out.writeByte('M');
      map.forEach((key, each) -> Collections.addAll(parts, key, each));
    } else if (value instanceof Optional<?> optional) {
      out.writeByte('O');
      optional.ifPresent(parts::add);
    } else if (value instanceof OptionalInt optional) {
      out.writeByte('N');
      optional.ifPresent(parts::add);
    } else if (value instanceof Duration duration) {
      out.writeByte('T');
      parts.add(duration.toNanos());
    } else if (value instanceof Path path) {
      out.writeByte('P');
      parts.add(path.toString());
    } else {
      throw new IllegalArgumentException("cannot encode a " + value.getClass().getName());
    }
    out.writeInt(parts.size());
    for (Object part : parts) {
      write(part, out);
    }
  }

  private static @Nullable Object read(DataInput in)
      throws IOException, ReflectiveOperationException {
    int tag = in.readByte();
    return switch (tag) {
      case '0' -> null;
      case 'D' -> in.readDouble();
      case 'J' -> in.readLong();
      case 'I' -> in.readInt();
      case 'Z' -> in.readBoolean();
      case 'S' -> readText(in);
      default -> readCompound(tag, in);
    };
  }

  private static String readText(DataInput in) throws IOException {
    char[] text = new char[in.readInt()];
    for (int i = 0; i < text.length; i++) {
      text[i] = in.readChar();
    }
    return new String(text);
  }

  private static Object readCompound(int tag, DataInput in)
      throws IOException, ReflectiveOperationException {
    List<@Nullable Object> parts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      parts.add(read(in));
    }
    return switch (tag) {
      case 'E' -> ownClass(parts).getEnumConstants()[part(parts, 1, Integer.class)];
      case 'R' -> construct(ownClass(parts), parts.subList(1, parts.size()));
      case 'L' -> Collections.unmodifiableList(parts);
      case 'M' -> pairs(parts);
      case 'O' -> parts.stream().findFirst();
      case 'N' ->
          parts.isEmpty() ? OptionalInt.empty() : OptionalInt.of(part(parts, 0, Integer.class));
      case 'T' -> Duration.ofNanos(part(parts, 0, Long.class));
      case 'P' -> Path.of(part(parts, 0, String.class));
      default -> throw new IOException("unknown tag " + tag);
    };
  }

  private static <T> T part(List<@Nullable Object> parts, int index, Class<T> type) {
    return type.cast(requireNonNull(parts.get(index)));
  }

  private static Class<?> ownClass(List<@Nullable Object> parts) throws ClassNotFoundException {
    String name = part(parts, 0, String.class);
    if (!name.startsWith(OWN_CLASSES)) {
      throw new ClassNotFoundException(name);
    }
    return Class.forName(name);
  }

  private static Object construct(Class<?> type, List<@Nullable Object> components)
      throws ReflectiveOperationException {
    Constructor<?> constructor =
        type.getDeclaredConstructor(
            Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
    constructor.setAccessible(true);
    return constructor.newInstance(components.toArray());
  }

  private static Map<Object, Object> pairs(List<@Nullable Object> parts) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i += 2) {
      map.put(part(parts, i, Object.class), part(parts, i + 1, Object.class));
    }
    return Collections.unmodifiableMap(map);
  }
}
