package gfm.cycle.device;

import org.jspecify.annotations.Nullable;

/** Where a port gets its connection from, without ever waiting for one. */
public interface LinkSource {
  /** The open connection, if there is one. */
  @Nullable PointLink link();

  /** Reports a failed request. Unless it was a mere refusal, the connection is replaced. */
  void failed(LinkException error);
}
