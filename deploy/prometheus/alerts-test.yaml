rule_files: [alerts.yaml]
evaluation_interval: 30s
tests:
  - interval: 30s
    input_series:
      - {series: 'up{job="gfm-gateway", instance="a"}', values: 1 1 0x10}
      - {series: 'gfm_state{instance="b", state="tripped"}', values: 0 0 1x10}
      - {series: 'gfm_warning{instance="b", warning="journal"}', values: 0 1x10}
      - {series: 'gfm_warning{instance="c", warning="output-on"}', values: 0x9 1x2}
      - {series: 'gfm_cycles_total{instance="b"}', values: 0+7500x12}
      - {series: 'gfm_cycle_overruns_total{instance="b"}', values: 0+150x12}
      - {series: 'gfm_cycles_total{instance="c"}', values: 0+7500x4 30000x8}
      - {series: 'gfm_cycle_overruns_total{instance="c"}', values: 0+30x4 120x8}
    alert_rule_test:
      - {eval_time: 1m, alertname: GatewayDown}
      - {eval_time: 30s, alertname: ConverterTripped}
      - {eval_time: 1m, alertname: GatewayWarning}
      - {eval_time: 2m, alertname: CycleStopped}
      - eval_time: 2m
        alertname: GatewayDown
        exp_alerts:
          - exp_labels: {severity: critical, job: gfm-gateway, instance: a}
            exp_annotations: {summary: "The gateway does not answer."}
      - eval_time: 1m
        alertname: ConverterTripped
        exp_alerts:
          - exp_labels: {severity: critical, state: tripped, instance: b}
            exp_annotations: {summary: "The converter has tripped."}
      - eval_time: 2m
        alertname: GatewayWarning
        exp_alerts:
          - exp_labels: {severity: warning, warning: journal, instance: b}
            exp_annotations: {summary: "The warning journal stands."}
      - eval_time: 5m
        alertname: OutputStillOn
        exp_alerts:
          - exp_labels: {severity: critical, warning: output-on, instance: c}
            exp_annotations: {summary: "The inverter has not been seen to stop. Use the emergency stop."}
      - eval_time: 5m
        alertname: CycleStopped
        exp_alerts:
          - exp_labels: {severity: critical, instance: c}
            exp_annotations: {summary: "The control cycle has stopped."}
      - eval_time: 5m
        alertname: CyclesMissed
        exp_alerts:
          - exp_labels: {severity: warning, instance: b}
            exp_annotations: {summary: "More than 1 % of the cycles are missed."}
