# EPC Power, through its SunSpec vendor model 65534 as published for firmware 1.2.5.
# UNTRIED ON HARDWARE. Before use, check that:
#  - the firmware has this model; later ones take the references from model 121 instead;
#  - the control source (offset 13) is set to Modbus;
#  - the other bits of the command word may be zero, since that is what the gateway writes to them;
#  - the converter forms the grid when enabled: with AC present, its description says it follows.
version: 1
sunspec: true
points:
  # An address is the offset from the model's ID register.
  frequency-ref: {model: 65534, address: 11, type: uint16, scale-factor: 12, unit: Hz}
  voltage-ref: {model: 65534, address: 9, type: uint16, scale-factor: 10, unit: V, basis: line-to-line}
  enable: {model: 65534, address: 2, type: uint32, bit: 0}
  fault-reset: {model: 65534, address: 2, type: uint32, bit: 1}
  fault: {model: 65534, address: 22, type: uint32}
  # The converter wants the command word at least once a second.
  heartbeat: {style: control-word}
