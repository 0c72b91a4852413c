# Scrapes the three-host example. For a venue on one host, the target is 127.0.0.1:30080, without the scheme and tls_config.

global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: gavel
    scheme: https
    tls_config: { ca_file: dashboard.pem }
    authorization: { credentials_file: gavel-token }
    static_configs:
      - targets: ["192.0.2.1:30080", "192.0.2.2:30080", "192.0.2.3:30080"]
