package gfm.realtime.host;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The few calls of Linux's C library that Java has no way to. */
interface Libc extends Library {
  int SCHED_FIFO = 1;
  int SCHED_RESET_ON_FORK = 0x40000000;
  int PR_SET_TIMERSLACK = 29;
  int MCL_CURRENT = 1;
  int MCL_ONFAULT = 4;
  int AF_UNIX = 1;
  int SOCK_DGRAM = 2;
  int MSG_DONTWAIT = 0x40;

  /** The library, on 64-bit Linux, which is what the signatures here are written for. */
  static Optional<Libc> load() {
    try {
      com.sun.jna.FunctionMapper snakeCase =
          (library, method) -> method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
      return Platform.isLinux() && Platform.is64Bit()
          ? Optional.of(Native.load("c", Libc.class, Map.of(OPTION_FUNCTION_MAPPER, snakeCase)))
          : Optional.empty();
    } catch (LinkageError noPlaceToUnpackJna) {
      return Optional.empty();
    }
  }

  int schedSetscheduler(int thread, int policy, int[] priority) throws LastErrorException;

  int schedSetaffinity(int thread, long bytes, long[] mask) throws LastErrorException;

  int schedGetaffinity(int thread, long bytes, long[] mask) throws LastErrorException;

  int schedGetcpu() throws LastErrorException;

  int prctl(int option, long value, long unused3, long unused4, long unused5)
      throws LastErrorException;

  int mlockall(int flags) throws LastErrorException;

  int socket(int domain, int type, int protocol) throws LastErrorException;

  long sendto(int socket, byte[] message, long bytes, int flags, byte[] address, int addressBytes)
      throws LastErrorException;

  int close(int descriptor);
}
