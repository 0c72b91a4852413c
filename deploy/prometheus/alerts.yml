# One job is one venue. A dashboard knows only the daemons of its own host and gives the others as down, so the rules
# on liveness take the best word of any dashboard.
#
# An engine's counters appear when it begins to serve. increase() cannot see what they counted before their first scrape,
# so each rule on a counter also takes one that is new and above zero.

groups:
  - name: gavel-auctions
    rules:
      - alert: GavelResponsesMissed
        expr: >
          increase(gavel_engine_responses_missed_total[5m]) > 0
          or (gavel_engine_responses_missed_total > 0 unless gavel_engine_responses_missed_total offset 5m)
        labels: { severity: critical }
        annotations:
          summary: Engine {{ $labels.engine }} did not count responses that came in time. See "gavel auctions".

      - alert: GavelCeilingReached
        expr: >
          increase(gavel_engine_auction_ceilings_total[5m]) > 0
          or (gavel_engine_auction_ceilings_total > 0 unless gavel_engine_auction_ceilings_total offset 5m)
        labels: { severity: warning }
        annotations:
          summary: Auctions on engine {{ $labels.engine }} ran out of grace. See "gavel whatif".

      - alert: GavelRingFull
        expr: >
          increase(gavel_engine_ring_full_total[5m]) > 0
          or (gavel_engine_ring_full_total > 0 unless gavel_engine_ring_full_total offset 5m)
        labels: { severity: critical }
        annotations:
          summary: The queue of engine {{ $labels.engine }} was full, which can make responses late. Raise ringSize.

  - name: gavel-daemons
    rules:
      - alert: GavelEngineNotServing
        expr: max by (job, engine) (gavel_engine_serving) == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: No process of engine {{ $labels.engine }} is known to take orders.

      - alert: GavelEngineProcessDown
        expr: max by (job, engine, replica) (gavel_engine_up) == 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: Replica {{ $labels.replica }} of engine {{ $labels.engine }} is down.

      - alert: GavelGatewayDown
        expr: max by (job, gateway) (gavel_gateway_up) == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: Gateway {{ $labels.gateway }} is down.

      - alert: GavelGatewayCutOff
        expr: gavel_gateway_engines_down > 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: Gateway {{ $labels.gateway }} cannot reach every engine.

      - alert: GavelDashboardDown
        expr: up{job=~"gavel.*"} == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: Nothing is known of the daemons at {{ $labels.instance }}.
