// A bare UDP echo with the daemon's tuning: packet_echo LISTEN_PORT PEER_PORT.
// It answers each packet with one of the size that the gateway sends.
#define _GNU_SOURCE
#include "last_cpu.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>

enum { REFERENCE_BYTES = 20 };

int main(int count, char **arguments) {
  if (count != 3) return 2;
  struct sockaddr_in own = {.sin_family = AF_INET, .sin_port = htons(atoi(arguments[1])), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  struct sockaddr_in peer = own;
  peer.sin_port = htons(atoi(arguments[2]));
  int link = socket(AF_INET, SOCK_DGRAM, 0);
  if (bind(link, (struct sockaddr *)&own, sizeof own) != 0) return 1;
  int latency = open("/dev/cpu_dma_latency", O_WRONLY);
  if (latency < 0 || write(latency, &(int){0}, sizeof(int)) < 0) fputs("no cpu_dma_latency\n", stderr);
  move_to_last_cpu();
  mlockall(MCL_CURRENT);
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 40});
  puts("ready");
  fflush(stdout);
  char packet[2048], references[REFERENCE_BYTES] = {0};
  while (recv(link, packet, sizeof packet, 0) >= 0) sendto(link, references, sizeof references, 0, (struct sockaddr *)&peer, sizeof peer);
  return 1;
}
