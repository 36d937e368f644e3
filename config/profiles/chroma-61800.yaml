# A Chroma 61800 grid simulator over SCPI, usually on port 2101. UNTRIED ON HARDWARE: the commands
# come from public drivers and from manuals of sibling models. Check the ones marked unconfirmed.
version: 1
identify: {query: "*IDN?", contains: "618"}
errors:
  query: "SYST:ERR?"
  no-error: [No Error]  # besides an empty reply and code 0; the wording is unconfirmed
line-end: lf
request-gap: 0 ms
after-set: 50 ms
points:
  # Volts are phase to neutral. The selected phase applies to readings as well as settings.
  va-rms: {select: "INST:NSEL 1", query: "FETC:VOLT:AC?", unit: V}
  vb-rms: {select: "INST:NSEL 2", query: "FETC:VOLT:AC?", unit: V}
  vc-rms: {select: "INST:NSEL 3", query: "FETC:VOLT:AC?", unit: V}
  ia-rms: {select: "INST:NSEL 1", query: "FETC:CURR:AC?", unit: A}
  ib-rms: {select: "INST:NSEL 2", query: "FETC:CURR:AC?", unit: A}
  ic-rms: {select: "INST:NSEL 3", query: "FETC:CURR:AC?", unit: A}
  # The gateway counts power into the simulator as positive. The instrument's sign is unconfirmed:
  # if the daemon warns that the powers disagree, remove `invert`.
  pa: {select: "INST:NSEL 1", query: "FETC:POW:AC?", unit: W, invert: true}
  pb: {select: "INST:NSEL 2", query: "FETC:POW:AC?", unit: W, invert: true}
  pc: {select: "INST:NSEL 3", query: "FETC:POW:AC?", unit: W, invert: true}
  frequency: {query: "FETC:FREQ?", unit: Hz}
  # Any bit is a fault. Known from sibling models only.
  fault: {query: "STAT:QUES:COND?"}
  fault-reset: {set: "OUTP:PROT:CLE"}
  voltage-ref:
    set: ["INST:EDIT ALL", "VOLT:AC {}"]
    query: "VOLT:AC?"
    step: 0.1
    unit: V
    basis: line-to-neutral
  frequency-ref: {set: ["INST:EDIT ALL", "FREQ {}"], query: "FREQ?", step: 0.01, unit: Hz}  # the step is unconfirmed
  enable:
    set: ["OUTP:REL ON", {wait: 100 ms}, "OUTP ON"]
    clear: ["OUTP OFF", "OUTP:REL OFF"]
    query: "OUTP?"
# Ramps, sags and recordings. Whether the phase stays continuous from one segment to the next is
# unconfirmed: look at the joins on an oscilloscope before you connect a converter.
list:
  most-segments: 100  # from a sibling model
  load:
    - TRIG OFF
    - OUTP:MODE FIXED
    - INST:EDIT ALL
    - LIST:COUP ALL
    - LIST:COUN 1
    - LIST:BASE TIME
    - LIST:TRIG AUTO
    - "LIST:DWEL {milliseconds},0"
    - "LIST:SHAP {each A}"
    - "LIST:VOLT:AC:STAR {from-voltage}"
    - "LIST:VOLT:AC:END {to-voltage}"
    - "LIST:FREQ:STAR {from-frequency}"
    - "LIST:FREQ:END {to-frequency}"
  start: [OUTP:MODE LIST, TRIG ON]
  stop: [TRIG OFF, OUTP:MODE FIXED]
