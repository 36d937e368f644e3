# Untried. The gateway, the virtual stand, Prometheus and Grafana, published on the host's loopback.
x-gfm: &gfm
  build: {context: ../.., dockerfile: deploy/container/Dockerfile}
  volumes:
    - ./stand.yaml:/etc/gfm-gateway/stand.yaml:ro
    - data:/var/lib/gfm-gateway

services:
  stand:
    <<: *gfm
    command: [simulate, /etc/gfm-gateway/stand.yaml]
  gateway:
    <<: *gfm
    command: [run, /etc/gfm-gateway/stand.yaml]
    depends_on: [stand]
    ulimits: {rtprio: 40, memlock: -1}
    stop_grace_period: 20s
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:4840:4840"]
  prometheus:
    image: prom/prometheus:v2.53.0
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../prometheus/alerts.yaml:/etc/prometheus/alerts.yaml:ro
    ports: ["127.0.0.1:9090:9090"]
  grafana:
    image: grafana/grafana:11.1.0
    volumes:
      - ./grafana-source.yaml:/etc/grafana/provisioning/datasources/gfm.yaml:ro
      - ./grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/gfm.yaml:ro
      - ../grafana:/var/lib/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  data:
