/** HistoryRead: raw values, aggregates and past events. */
@NullMarked
package gfm.opcua.history;

import org.jspecify.annotations.NullMarked;
