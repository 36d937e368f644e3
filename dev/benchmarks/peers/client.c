// A bare libmodbus loop with the daemon's tuning: client PORT PERIOD_NANOS CYCLES FUNCTION.
// Afterwards it prints each cycle's lateness and latency in nanoseconds, and the cycles missed.
#define _GNU_SOURCE
#include "last_cpu.h"

#include <fcntl.h>
#include <modbus.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

static long nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000L + now.tv_nsec;
}

// Returns how long to spin before each deadline.
static long tune(long period) {
  int latency = open("/dev/cpu_dma_latency", O_WRONLY);
  if (latency < 0 || write(latency, &(int){0}, sizeof(int)) < 0) fputs("no cpu_dma_latency\n", stderr);
  move_to_last_cpu();
  prctl(PR_SET_TIMERSLACK, 1);
  mlockall(MCL_CURRENT);
  if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 40}) != 0) return 0;
  return period / 4 < 150000 ? period / 4 : 150000;
}

int main(int count, char **arguments) {
  if (count != 5) return 2;
  long period = atol(arguments[2]), cycles = atol(arguments[3]), done = 0;
  int exchange = atoi(arguments[4]) == 23;
  long(*timings)[3] = calloc(cycles, sizeof *timings);
  modbus_t *context = modbus_new_tcp("127.0.0.1", atoi(arguments[1]));
  if (!timings || modbus_set_slave(context, 1) != 0 || modbus_connect(context) != 0) return 1;
  long spin = tune(period);
  uint16_t read[14], written[6] = {0};
  for (long due = nanos() + period, end = due + cycles * period; due < end; done++) {
    struct timespec wake = {(due - spin) / 1000000000L, (due - spin) % 1000000000L};
    if (nanos() < due - spin) clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
    long start;
    while ((start = nanos()) < due) continue;
    written[4]++;
    if (exchange ? modbus_write_and_read_registers(context, 100, 6, written, 0, 14, read) < 0
                 : modbus_read_registers(context, 0, 14, read) < 0 || modbus_write_registers(context, 100, 6, written) < 0)
      return 1;
    long missed = (start - due) / period;
    memcpy(timings[done], (long[]){start - due, nanos() - due, missed}, sizeof *timings);
    due += (missed + 1) * period;
  }
  sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){0});
  for (long i = 0; i < done; i++) printf("%ld %ld %ld\n", timings[i][0], timings[i][1], timings[i][2]);
  return 0;
}
