# For a scrape job named gfm-gateway. The gateway protects the stand by itself; these only tell people.
groups:
  - name: gfm-gateway
    rules:
      - alert: GatewayDown
        expr: up{job="gfm-gateway"} == 0
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "The gateway does not answer."}
      - alert: CycleStopped
        expr: rate(gfm_cycles_total[1m]) == 0
        labels: {severity: critical}
        annotations: {summary: "The control cycle has stopped."}
      - alert: ConverterTripped
        expr: gfm_state{state="tripped"} == 1
        labels: {severity: critical}
        annotations: {summary: "The converter has tripped."}
      - alert: OutputStillOn
        expr: gfm_warning{warning="output-on"} == 1
        labels: {severity: critical}
        annotations: {summary: "The inverter has not been seen to stop. Use the emergency stop."}
      - alert: CyclesMissed
        expr: rate(gfm_cycle_overruns_total[5m]) > 0.01 * rate(gfm_cycles_total[5m])
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "More than 1 % of the cycles are missed."}
      - alert: GatewayWarning
        expr: gfm_warning == 1
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "The warning {{ $labels.warning }} stands."}
