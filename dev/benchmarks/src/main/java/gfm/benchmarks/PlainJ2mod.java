package gfm.benchmarks;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import gfm.gateway.Logging;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** j2mod as its manual shows it, untuned. It takes and prints what {@code peers/client.c} does. */
public final class PlainJ2mod {
  private PlainJ2mod() {}

  public static void main(String[] arguments) throws Exception {
    Logging.warningsOnly();
    ModbusTCPMaster master = new ModbusTCPMaster("127.0.0.1", Integer.parseInt(arguments[0]));
    master.connect();
    Register[] written =
        Stream.generate(() -> new SimpleRegister(0)).limit(6).toArray(Register[]::new);
    for (int i = 0; i < 10_000; i++) {
      cycle(master, written); // So that it, too, is compiled before it is timed.
    }
    long period = Long.parseLong(arguments[1]);
    List<long[]> timings = new ArrayList<>();
    long due = System.nanoTime() + period;
    for (long end = due + Long.parseLong(arguments[2]) * period; due - end < 0; ) {
      Program.sleep((double) (due - System.nanoTime()) * 1e-9);
      long lateness = Math.max(0, System.nanoTime() - due);
      cycle(master, written);
      timings.add(new long[] {lateness, System.nanoTime() - due, lateness / period});
      due += (lateness / period + 1) * period;
    }
    System.out.print(
        timings.stream()
            .map(each -> each[0] + " " + each[1] + " " + each[2] + "\n")
            .collect(Collectors.joining()));
  }

  private static void cycle(ModbusTCPMaster master, Register[] written) throws ModbusException {
    master.readMultipleRegisters(1, 0, 14);
    master.writeMultipleRegisters(1, 100, written);
  }
}
