apiVersion: 1
providers:
  - {name: gfm-gateway, type: file, options: {path: /var/lib/grafana/dashboards}}
