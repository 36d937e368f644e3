package gfm.opcua.history;

import java.nio.ByteBuffer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.jspecify.annotations.Nullable;

/**
 * One node's answer to a history read. A continuation point is just the place to go on from, so the
 * server keeps nothing between two requests.
 *
 * @param place 0 on the last page
 */
record HistoryPage(long status, @Nullable UaStructuredType data, long place) {
  static HistoryPage failure(long code) {
    return new HistoryPage(code, null, 0);
  }

  static HistoryPage of(UaStructuredType data, boolean empty, long place) {
    return new HistoryPage(
        empty && place == 0 ? StatusCodes.Good_NoData : StatusCode.GOOD.value(), data, place);
  }

  HistoryReadResult encode(EncodingContext context) {
    return new HistoryReadResult(
        new StatusCode(status),
        place == 0
            ? ByteString.NULL_VALUE
            : ByteString.of(ByteBuffer.allocate(Long.BYTES).putLong(place).array()),
        data == null ? null : ExtensionObject.encode(context, data));
  }
}
