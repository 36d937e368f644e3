package gfm.modbus.map;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Vendors' names for the data types. {@code INT}, {@code DINT} and {@code WORD} have the sizes of
 * IEC 61131-3, and {@code LONG} has 32 bits. A name that gives no size, such as "integer", is
 * unknown.
 */
public final class TypeNames {
  private TypeNames() {}

  /** The type with this name. Case, spaces, hyphens and underscores do not matter. */
  public static Optional<DataType> find(String name) {
    String plain = plain(name);
    return Stream.of(DataType.values()).filter(type -> names(type).contains(plain)).findFirst();
  }

  /** Whether this names a single bit, as a coil is. */
  public static boolean isBit(String name) {
    return List.of("bool", "boolean", "bit").contains(plain(name));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("(?<=\\d)_t$|[\\s\\u00a0_-]", "");
  }

  private static List<String> names(DataType type) {
    int bits = 16 * type.words();
    String own =
        switch (type) {
          case INT16 -> "int short signedshort sunssf";
          case UINT16 -> "uint ushort unsignedshort word";
          case INT32 -> "dint long signedlong";
          case UINT32 -> "udint ulong unsignedlong dword";
          case INT64 -> "lint longlong";
          case UINT64 -> "ulint ulonglong lword qword";
          case FLOAT32 -> "float real single ieee754";
          case FLOAT64 -> "double lreal";
        };
    String sized =
        switch (type) {
          case INT16, INT32, INT64 ->
              "int# i# s# sint# int#s signed# signedint# integer# #bitsigned signed#bit #bitsignedinteger";
          case UINT16, UINT32, UINT64 ->
              "uint# u# int#u unsigned# unsignedint# #bitunsigned unsigned#bit #bitunsignedinteger bitfield# enum# acc#";
          case FLOAT32, FLOAT64 -> "float# f# fp# real# #bitfloat float#bit";
        };
    return List.of((own + " " + sized.replace("#", String.valueOf(bits))).split(" "));
  }
}
