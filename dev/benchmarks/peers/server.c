// A libmodbus server with the paper's stand behind it: server PORT ARRIVALS_FILE.
// SIGUSR1 drops the connection. The file gets the times at which requests arrive; see Server.java.
// Its map is ../inverter.yaml. The line is quasi-static, so that a reply costs next to nothing.
#define _GNU_SOURCE
#include "last_cpu.h"

#include <complex.h>
#include <fcntl.h>
#include <math.h>
#include <modbus.h>
#include <netinet/tcp.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { COUNTER = 12, STATUS = 13, FREQUENCY = 100, VOLTAGE = 102, ENABLE = 103, REGISTERS = 128 };
static const double REACTANCE_PU = 0.0982, PEAK_VOLTS = 163.299, PEAK_AMPS = 20.412, GRID_HZ = 50;
static volatile sig_atomic_t connection = -1;

static void drop(int signal_number) {
  (void)signal_number;
  shutdown(connection, SHUT_RDWR);
}

static void put_float(uint16_t *registers, float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  registers[0] = bits >> 16;
  registers[1] = bits & 0xFFFF;
}

// dδ/dt = 2π (f_u − f_g), i = (E e^jδ − 1) / jX
static void advance(uint16_t *registers) {
  static double delta, last_seconds;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  double seconds = now.tv_sec + now.tv_nsec * 1e-9;
  int on = registers[ENABLE];
  double hertz = ((uint32_t)registers[FREQUENCY] << 16 | registers[FREQUENCY + 1]) * 1e-5;
  delta = on ? delta + 2 * M_PI * (hertz - GRID_HZ) * (seconds - last_seconds) : 0;
  last_seconds = seconds;
  double complex voltage = on ? registers[VOLTAGE] * 0.01 / 200 * cexp(I * delta) : 1;
  double complex current = (voltage - 1) / (I * REACTANCE_PU);
  for (int phase = 0; phase < 3; phase++) {
    double complex turn = cexp(I * 2 * M_PI * (fmod(GRID_HZ * seconds, 1) - phase / 3.0));
    put_float(registers + 2 * phase, PEAK_VOLTS * creal(voltage * turn));
    put_float(registers + 6 + 2 * phase, PEAK_AMPS * creal(current * turn));
  }
  registers[COUNTER]++;
  registers[STATUS] = on != 0;
}

enum { KEPT_CYCLES = 1 << 17 };
struct arrivals {
  volatile long cycles;
  struct { long read_nanos, write_nanos; } ring[KEPT_CYCLES];
};

// A cycle ends with its write. Function 23 is both.
static void note_arrival(struct arrivals *arrivals, int function) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  long nanos = now.tv_sec * 1000000000L + now.tv_nsec, slot = arrivals->cycles % KEPT_CYCLES;
  if (function != MODBUS_FC_WRITE_MULTIPLE_REGISTERS) arrivals->ring[slot].read_nanos = nanos;
  if (function != MODBUS_FC_READ_HOLDING_REGISTERS) {
    arrivals->ring[slot].write_nanos = nanos;
    arrivals->cycles++;
  }
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  int file = open(arguments[2], O_RDWR);
  if (file < 0 || ftruncate(file, sizeof(struct arrivals)) != 0) return 1;
  struct arrivals *arrivals = mmap(NULL, sizeof *arrivals, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0);
  if (arrivals == MAP_FAILED) return 1;
  modbus_t *context = modbus_new_tcp("127.0.0.1", atoi(arguments[1]));
  modbus_mapping_t *map = modbus_mapping_new(0, 0, REGISTERS, 0);
  int listener = modbus_tcp_listen(context, 1);
  if (listener < 0) return 1;
  // Beside the tuned clients, so that no reply waits for another virtual processor to wake.
  move_to_last_cpu();
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 40});
  signal(SIGUSR1, drop);
  puts("ready");
  fflush(stdout);
  while ((connection = modbus_tcp_accept(context, &listener)) >= 0) {
    setsockopt(connection, 6, TCP_NODELAY, &(int){1}, sizeof(int));
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
    for (int length; (length = modbus_receive(context, request)) > 0;) {
      note_arrival(arrivals, request[modbus_get_header_length(context)]);
      advance(map->tab_registers);
      modbus_reply(context, request, length, map);
    }
    modbus_close(context);
  }
  return 1;
}
