// A simulator with the packets of config/profiles/speedgoat.yaml: packet_plant PORT FILE PEER_PORT PERIOD_NANOS.
// For each packet it writes to FILE when it was sent, and when the kernel got the first answer after that.
#define _GNU_SOURCE
#include "last_cpu.h"

#include <arpa/inet.h>
#include <complex.h>
#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <time.h>

static const double REACTANCE_PU = 0.0982, PEAK_VOLTS = 163.299, PEAK_AMPS = 20.412, GRID_HZ = 50;
struct measurements { uint32_t counter; float volts[3], amps[3]; uint32_t running, fault; };
struct references { float hertz, volts; uint32_t enable, heartbeat, reset; };

enum { KEPT_PACKETS = 1 << 17 };
struct exchanges {
  volatile long answered;
  struct { long sent_nanos, answered_nanos; } ring[KEPT_PACKETS];
};

static long nanos(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000000000L + now.tv_nsec;
}

// dδ/dt = 2π (f_u − f_g), i = (E e^jδ − 1) / jX
static void advance(const struct references *in, struct measurements *out) {
  static double delta, last_seconds;
  double seconds = nanos(CLOCK_MONOTONIC) * 1e-9;
  delta = in->enable ? delta + 2 * M_PI * (in->hertz - GRID_HZ) * (seconds - last_seconds) : 0;
  last_seconds = seconds;
  double complex voltage = in->enable ? in->volts / 200 * cexp(I * delta) : 1;
  double complex current = (voltage - 1) / (I * REACTANCE_PU);
  for (int phase = 0; phase < 3; phase++) {
    double complex turn = cexp(I * 2 * M_PI * (fmod(GRID_HZ * seconds, 1) - phase / 3.0));
    out->volts[phase] = PEAK_VOLTS * creal(voltage * turn);
    out->amps[phase] = PEAK_AMPS * creal(current * turn);
  }
  out->counter++;
  out->running = in->enable;
}

// An answer names no packet, so it counts for all that were waiting when it came.
static void take_answers(int link, struct references *in, struct exchanges *log, long sent) {
  union { char bytes[CMSG_SPACE(sizeof(struct timespec))]; struct cmsghdr aligned; } control;
  while (1) {
    struct msghdr message = {.msg_iov = &(struct iovec){in, sizeof *in}, .msg_iovlen = 1, .msg_control = &control, .msg_controllen = sizeof control};
    if (recvmsg(link, &message, MSG_DONTWAIT) < 0 || !CMSG_FIRSTHDR(&message)) return;
    struct timespec stamp;
    memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof stamp);
    long arrival = stamp.tv_sec * 1000000000L + stamp.tv_nsec;
    while (log->answered < sent && log->ring[log->answered % KEPT_PACKETS].sent_nanos < arrival) {
      log->ring[log->answered % KEPT_PACKETS].answered_nanos = arrival;
      log->answered++;
    }
  }
}

int main(int count, char **arguments) {
  if (count != 5) return 2;
  int file = open(arguments[2], O_RDWR);
  if (file < 0 || ftruncate(file, sizeof(struct exchanges)) != 0) return 1;
  struct exchanges *log = mmap(NULL, sizeof *log, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0);
  struct sockaddr_in own = {.sin_family = AF_INET, .sin_port = htons(atoi(arguments[1])), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  struct sockaddr_in peer = own;
  peer.sin_port = htons(atoi(arguments[3]));
  int link = socket(AF_INET, SOCK_DGRAM, 0);
  if (log == MAP_FAILED || bind(link, (struct sockaddr *)&own, sizeof own) != 0) return 1;
  if (setsockopt(link, SOL_SOCKET, SO_TIMESTAMPNS, &(int){1}, sizeof(int)) != 0) return 1;
  // Beside the contender and above it, as a network card's interrupt would be.
  move_to_last_cpu();
  prctl(PR_SET_TIMERSLACK, 1);
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 41});
  puts("ready");
  fflush(stdout);
  struct references in = {0};
  struct measurements out = {0};
  for (long period = atol(arguments[4]), due = nanos(CLOCK_MONOTONIC), sent = 0;; sent++) {
    due += ((nanos(CLOCK_MONOTONIC) - due) / period + 1) * period;
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){due / 1000000000L, due % 1000000000L}, NULL) != 0) continue;
    take_answers(link, &in, log, sent);
    if (sent - log->answered > KEPT_PACKETS / 2) log->answered++; // Nobody is listening yet.
    advance(&in, &out);
    log->ring[sent % KEPT_PACKETS].sent_nanos = nanos(CLOCK_REALTIME);
    sendto(link, &out, sizeof out, 0, (struct sockaddr *)&peer, sizeof peer);
  }
}
