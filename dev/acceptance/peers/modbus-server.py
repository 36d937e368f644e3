"""A pymodbus server with fixed measurements, for the acceptance tests: modbus-server.py PORT [rtu]"""

import struct
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.framer.socket_framer import ModbusSocketFramer
from pymodbus.server import StartTcpServer


def block(size, values=()):
    return ModbusSequentialDataBlock(0, list(values) + [0] * (size - len(values)))


# 3000 W, 1000 var, 200 V and 50 Hz as big-endian floats.
measurements = struct.unpack(">8H", struct.pack(">4f", 3000, 1000, 200, 50))
device = ModbusSlaveContext(
    ir=block(20, measurements),
    hr=block(120, measurements),
    co=block(16),
    di=block(16, [0, 0, 0, 1]),
    zero_mode=True,
)
StartTcpServer(
    context=ModbusServerContext(slaves={1: device}, single=False),
    address=("127.0.0.1", int(sys.argv[1])),
    framer=ModbusRtuFramer if "rtu" in sys.argv else ModbusSocketFramer,
    allow_reuse_address=True,
)
