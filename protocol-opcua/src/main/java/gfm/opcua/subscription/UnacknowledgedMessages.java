package gfm.opcua.subscription;

import gfm.opcua.session.ServerLimits;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.NavigableMap;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * Limits what is kept for Republish. Milo keeps 1,024 messages of any size for each subscription,
 * so a client that never acknowledges them could fill the heap.
 */
public final class UnacknowledgedMessages {
  private UnacknowledgedMessages() {}

  /** Drops each subscription's oldest messages until the rest fit into its share. */
  public static void trim(Collection<Subscription> subscriptions) {
    long share =
        Math.min(
            ServerLimits.UNACKNOWLEDGED_BYTES,
            ServerLimits.TOTAL_UNACKNOWLEDGED_BYTES / Math.max(1, subscriptions.size()));
    for (Subscription subscription : subscriptions) {
      long bytes = 0;
      for (Object kept : messagesOf(subscription).descendingMap().values()) {
        NotificationMessage message = (NotificationMessage) kept;
        bytes += sizeOf(message);
        if (bytes > share) {
          messagesOf(subscription).remove(message.getSequenceNumber());
        }
      }
    }
  }

  private static long sizeOf(NotificationMessage message) {
    return Lists.ofNullable(message.getNotificationData()).stream()
        .mapToLong(data -> data.getBody() instanceof ByteString body ? body.length() : 0)
        .sum();
  }

  /**
   * Milo 1.1.6 leaves no way but reflection to learn the messages' sizes. The only public access to
   * a kept message is {@code republish}, which resets the lifetime counter, and so would keep an
   * abandoned subscription alive. A limit on their number alone would have to assume the largest
   * size for each, and would drop small messages that a client may still ask for.
   */
  private static NavigableMap<?, ?> messagesOf(Subscription subscription) {
    try {
      Field messages = Subscription.class.getDeclaredField("availableMessages");
      messages.setAccessible(true);
      return (NavigableMap<?, ?>) messages.get(subscription);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Milo has no field Subscription.availableMessages", e);
    }
  }
}
