package gfm.opcua.history;

import gfm.opcua.event.EventSender;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.session.ServerLimits;
import gfm.station.Recordings;
import gfm.station.Station;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Serves HistoryRead for every namespace, so that the Server object has the events' history too.
 */
public final class History extends ManagedAddressSpaceFragmentWithLifecycle {
  private static final int MOST_AT_ONCE = 2;

  private final Recordings recordings;
  private final Station station;
  private final Function<NodeId, @Nullable ModelVariable> tags;
  private final Set<NodeId> notifiers;
  private final RawHistory raw;
  private final EventHistory events;
  private final Semaphore readers = new Semaphore(MOST_AT_ONCE);

  /** Reads the page of the request's node with this index. */
  @FunctionalInterface
  private interface Reader {
    HistoryPage read(int index, NodeId node, long place) throws IOException;
  }

  public History(
      OpcUaServer server,
      Recordings recordings,
      Station station,
      EventSender sender,
      Function<NodeId, @Nullable ModelVariable> tags) {
    super(server);
    this.recordings = recordings;
    this.station = station;
    this.tags = tags;
    notifiers = Set.of(NodeIds.Server, sender.conditions().source());
    raw = new RawHistory(recordings, station);
    events = new EventHistory(station, sender);
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return new SimpleAddressSpaceFilter() {
      @Override
      public boolean filterHistoryRead(OpcUaServer server, HistoryReadValueId id) {
        return true;
      }

      @Override
      protected boolean filterNode(NodeId node) {
        return false;
      }

      @Override
      protected boolean filterMonitoredItem(NodeId node) {
        return false;
      }
    };
  }

  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  @Override
  public List<HistoryReadResult> historyRead(
      HistoryReadContext context,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      List<HistoryReadValueId> ids) {
    return read(details, timestamps, ids).stream()
        .map(page -> page.encode(getServer().getStaticEncodingContext()))
        .toList();
  }

  private List<HistoryPage> read(
      HistoryReadDetails details, TimestampsToReturn timestamps, List<HistoryReadValueId> ids) {
    if (ids.size() > ServerLimits.HISTORY_NODES || !admit()) {
      return Collections.nCopies(
          ids.size(),
          HistoryPage.failure(
              ids.size() > ServerLimits.HISTORY_NODES
                  ? StatusCodes.Bad_TooManyOperations
                  : StatusCodes.Bad_ResourceUnavailable));
    }
    try {
      Reader reader = readerOf(details, timestamps, ids.size());
      List<HistoryPage> pages = new ArrayList<>();
      for (HistoryReadValueId id : ids) {
        byte[] point = id.getContinuationPoint().bytesOrEmpty();
        if (getServer().getAddressSpaceManager().getManagedNode(id.getNodeId()).isEmpty()) {
          pages.add(HistoryPage.failure(StatusCodes.Bad_NodeIdUnknown));
        } else if (point.length != 0 && point.length != Long.BYTES) {
          pages.add(HistoryPage.failure(StatusCodes.Bad_ContinuationPointInvalid));
        } else {
          pages.add(
              reader.read(
                  pages.size(),
                  id.getNodeId(),
                  point.length == 0 ? 0 : ByteBuffer.wrap(point).getLong()));
        }
      }
      return pages;
    } catch (IOException e) {
      return Collections.nCopies(ids.size(), HistoryPage.failure(StatusCodes.Bad_DataUnavailable));
    } finally {
      readers.release();
    }
  }

  private Reader readerOf(HistoryReadDetails details, TimestampsToReturn timestamps, int nodes) {
    HistoryPage unsupported = HistoryPage.failure(StatusCodes.Bad_HistoryOperationUnsupported);
    if (details instanceof ReadEventDetails past) {
      return (index, node, place) ->
          notifiers.contains(node)
              ? events.read(past, place, ServerLimits.HISTORY_EVENTS / nodes)
              : unsupported;
    }
    if (details instanceof ReadRawModifiedDetails values && !values.getIsReadModified()) {
      return (index, node, place) -> {
        ModelVariable tag = recordedTagOf(node);
        return tag == null
            ? unsupported
            : raw.read(tag, values, timestamps, place, ServerLimits.HISTORY_VALUES / nodes);
      };
    }
    if (details instanceof ReadProcessedDetails asked) {
      List<NodeId> functions = Lists.ofNullable(asked.getAggregateType());
      var processed =
          new ProcessedHistory(recordings, station, asked, ServerLimits.HISTORY_VALUES / nodes);
      return (index, node, place) -> {
        ModelVariable tag = recordedTagOf(node);
        if (functions.size() != nodes) {
          return HistoryPage.failure(StatusCodes.Bad_AggregateListMismatch);
        }
        return tag == null
            ? unsupported
            : processed.read(tag, functions.get(index), timestamps, place);
      };
    }
    return (index, node, place) -> unsupported;
  }

  private @Nullable ModelVariable recordedTagOf(NodeId node) {
    ModelVariable tag = tags.apply(node);
    return tag == null || tag.recorded() == null ? null : tag;
  }

  /** A few may wait their turn, but never so many that they take the threads a stop needs. */
  private boolean admit() {
    try {
      return readers.getQueueLength() < 4 * MOST_AT_ONCE
          && readers.tryAcquire(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  // Its filter lets no monitored item reach these four, which Milo gives no default.

  @Override
  public void onDataItemsCreated(List<DataItem> items) {}

  @Override
  public void onDataItemsModified(List<DataItem> items) {}

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {}
}
