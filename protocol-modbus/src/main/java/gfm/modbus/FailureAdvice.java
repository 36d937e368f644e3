package gfm.modbus;

import gfm.modbus.map.Block;
import gfm.modbus.map.RegisterMap;
import gfm.support.Text;
import java.util.List;
import java.util.Optional;

/** Names Modbus exceptions, and the key of the profile or stand file that may mend a failure. */
final class FailureAdvice {
  private static final int ILLEGAL_FUNCTION = 1;

  private static final List<String> EXCEPTIONS =
      List.of(
          "",
          "illegal function",
          "illegal address",
          "illegal value",
          "device failure",
          "acknowledge",
          "busy",
          "negative acknowledge",
          "memory parity error",
          "",
          "gateway path unavailable",
          "gateway target device failed to respond");

  private FailureAdvice() {}

  /** Whether the exception says that the same request may succeed later. */
  static boolean isBusy(int code) {
    return code == 5 || code == 6 || isFromGateway(code);
  }

  static boolean isFromGateway(int code) {
    return code == 10 || code == 11;
  }

  static String exception(int code) {
    boolean named = code < EXCEPTIONS.size() && !EXCEPTIONS.get(code).isEmpty();
    return "exception " + code + (named ? " (" + EXCEPTIONS.get(code) + ")" : "");
  }

  /** What to append to the message for an exception. It is empty, or starts with a full stop. */
  static String forException(int code, Request request, Block block, RegisterMap map) {
    if (isBusy(code)) {
      return isFromGateway(code)
          ? ". The gateway cannot reach the device: check unit, and the gateway's serial settings"
          : ". If it stays busy, slow the requests with request-gap, and check for a second master";
    }
    if (code == ILLEGAL_FUNCTION && request.writes()) {
      return ". The device does not offer function "
          + request.function
          + otherFunction(request, map);
    }
    return modicon(block, map)
        .orElse(
            code == ILLEGAL_FUNCTION
                ? ". Check table: the device may have no " + Text.key(block.table()) + " table"
                : "");
  }

  /** The same for a request that got no reply at all. Some devices ignore what they do not like. */
  static String forSilence(Request request, Block block, RegisterMap map) {
    return modicon(block, map)
        .orElse(
            request.writes()
                ? ". The request wrote "
                    + block.describe()
                    + ". If only writes go unanswered, the device may not offer function "
                    + request.function
                    + otherFunction(request, map)
                : "");
  }

  private static String otherFunction(Request request, RegisterMap map) {
    boolean wide =
        map.locations().entrySet().stream()
            .anyMatch(at -> at.getKey().isWritten() && at.getValue().type().words() > 1);
    return switch (request.function) {
      case 16 ->
          ". Set `write-function: 6` in the profile"
              + (wide ? ", and use the device's 16-bit registers for the written points" : "");
      case 6, 23 -> ". Set `write-function: 16` in the profile";
      default -> ". Use a holding register in place of the coil";
    };
  }

  private static Optional<String> modicon(Block block, RegisterMap map) {
    return block.terms().stream().anyMatch(term -> map.ifModicon().containsKey(term.point()))
        ? Optional.of(
            ". If the profile's addresses are Modicon numbers, as 40001 is for holding 0, add `addressing: modicon` to it")
        : Optional.empty();
  }
}
