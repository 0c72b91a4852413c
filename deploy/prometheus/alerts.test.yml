# promtool test rules deploy/prometheus/alerts.test.yml

rule_files: [alerts.yml]

tests:
  - name: GavelResponsesMissed fires on a rise, and on a new leader's first count, and then clears
    interval: 1m
    input_series:
      - { series: 'gavel_engine_responses_missed_total{engine="1"}', values: 0x9 2x10 }
      - { series: 'gavel_engine_responses_missed_total{engine="2"}', values: _x10 1x10 }
      - { series: 'gavel_engine_responses_missed_total{engine="3"}', values: 0x20 }
    alert_rule_test:
      - eval_time: 9m
        alertname: GavelResponsesMissed
      - eval_time: 11m
        alertname: GavelResponsesMissed
        exp_alerts:
          - exp_labels: { engine: 1, severity: critical }
            exp_annotations: { summary: 'Engine 1 did not count responses that came in time. See "gavel auctions".' }
          - exp_labels: { engine: 2, severity: critical }
            exp_annotations: { summary: 'Engine 2 did not count responses that came in time. See "gavel auctions".' }
      - eval_time: 18m
        alertname: GavelResponsesMissed

  - name: GavelCeilingReached fires on a rise, and on a new leader's first count, and then clears
    interval: 1m
    input_series:
      - { series: 'gavel_engine_auction_ceilings_total{engine="1"}', values: 0x9 2x10 }
      - { series: 'gavel_engine_auction_ceilings_total{engine="2"}', values: _x10 1x10 }
      - { series: 'gavel_engine_auction_ceilings_total{engine="3"}', values: 0x20 }
    alert_rule_test:
      - eval_time: 9m
        alertname: GavelCeilingReached
      - eval_time: 11m
        alertname: GavelCeilingReached
        exp_alerts:
          - exp_labels: { engine: 1, severity: warning }
            exp_annotations: { summary: 'Auctions on engine 1 ran out of grace. See "gavel whatif".' }
          - exp_labels: { engine: 2, severity: warning }
            exp_annotations: { summary: 'Auctions on engine 2 ran out of grace. See "gavel whatif".' }
      - eval_time: 18m
        alertname: GavelCeilingReached

  - name: GavelRingFull fires on a rise, and on a new leader's first count, and then clears
    interval: 1m
    input_series:
      - { series: 'gavel_engine_ring_full_total{engine="1"}', values: 0x9 2x10 }
      - { series: 'gavel_engine_ring_full_total{engine="2"}', values: _x10 1x10 }
      - { series: 'gavel_engine_ring_full_total{engine="3"}', values: 0x20 }
    alert_rule_test:
      - eval_time: 9m
        alertname: GavelRingFull
      - eval_time: 11m
        alertname: GavelRingFull
        exp_alerts:
          - exp_labels: { engine: 1, severity: critical }
            exp_annotations: { summary: 'The queue of engine 1 was full, which can make responses late. Raise ringSize.' }
          - exp_labels: { engine: 2, severity: critical }
            exp_annotations: { summary: 'The queue of engine 2 was full, which can make responses late. Raise ringSize.' }
      - eval_time: 18m
        alertname: GavelRingFull

  - name: Daemons count as down only when no host has them
    interval: 1m
    input_series:
      - { series: 'gavel_engine_serving{instance="a",engine="1",replica="1"}', values: 1x4 0x5 }
      - { series: 'gavel_engine_serving{instance="b",engine="1",replica="1"}', values: 0x10 }
      - { series: 'gavel_engine_up{instance="a",engine="1",replica="1"}', values: 1x4 0x5 }
      - { series: 'gavel_engine_up{instance="b",engine="1",replica="1"}', values: 0x10 }
      - { series: 'gavel_gateway_up{instance="a",gateway="1"}', values: 1x4 0x5 }
      - { series: 'gavel_gateway_up{instance="b",gateway="1"}', values: 0x10 }
      - { series: 'gavel_gateway_engines_down{gateway="2"}', values: 0x4 1x5 }
      - { series: 'up{job="gavel",instance="c"}', values: 1x4 0x5 }
    alert_rule_test:
      - eval_time: 4m
        alertname: GavelEngineNotServing
      - eval_time: 7m
        alertname: GavelEngineNotServing
        exp_alerts:
          - exp_labels: { engine: 1, severity: critical }
            exp_annotations: { summary: 'No process of engine 1 is known to take orders.' }
      - eval_time: 4m
        alertname: GavelEngineProcessDown
      - eval_time: 7m
        alertname: GavelEngineProcessDown
        exp_alerts:
          - exp_labels: { engine: 1, replica: 1, severity: warning }
            exp_annotations: { summary: 'Replica 1 of engine 1 is down.' }
      - eval_time: 4m
        alertname: GavelGatewayDown
      - eval_time: 7m
        alertname: GavelGatewayDown
        exp_alerts:
          - exp_labels: { gateway: 1, severity: critical }
            exp_annotations: { summary: 'Gateway 1 is down.' }
      - eval_time: 4m
        alertname: GavelGatewayCutOff
      - eval_time: 7m
        alertname: GavelGatewayCutOff
        exp_alerts:
          - exp_labels: { gateway: 2, severity: critical }
            exp_annotations: { summary: 'Gateway 2 cannot reach every engine.' }
      - eval_time: 4m
        alertname: GavelDashboardDown
      - eval_time: 7m
        alertname: GavelDashboardDown
        exp_alerts:
          - exp_labels: { job: gavel, instance: c, severity: critical }
            exp_annotations: { summary: 'Nothing is known of the daemons at c.' }
