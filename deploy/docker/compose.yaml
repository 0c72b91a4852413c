# A sample venue, made at the first start and kept in a volume.

x-gavel: &gavel
  build:
    context: ../..
    dockerfile: deploy/docker/Dockerfile
  # A bridge would not carry the multicast feeds. On the host's network the venue listens on the host's 127.0.0.1,
  # ports 30000 to 30099, just as its access.json says.
  network_mode: host
  volumes: ["venue:/venue"]
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  venue:
    <<: *gavel
    entrypoint: [sh, -ec, "test -e /venue/venue.json || gavel init /venue; exec gavel up /venue"]
    restart: unless-stopped
    # "up" gives the gateways 20 s to stop, and then the engines.
    stop_grace_period: 70s
    healthcheck:
      # The image has no curl.
      test:
        - CMD
        - bash
        - -ec
        - exec 3<>/dev/tcp/127.0.0.1/30080; printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3; grep -qx ok <&3
      interval: 5s
      timeout: 3s
      start_period: 2m

  bots:
    <<: *gavel
    profiles: [bots]
    command: [bots, /venue]
    depends_on:
      venue: { condition: service_healthy }

volumes:
  venue:
