global: {scrape_interval: 5s, evaluation_interval: 15s}
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: gfm-gateway
    static_configs: [{targets: ["gateway:8080"]}]
