# A hub on one machine, behind a proxy that does TLS. docs/deploying.md says what goes in .env.
name: flexhub

x-confined: &confined
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

x-hub: &hub
  <<: *confined
  image: flexhub
  # The service `upgrade` builds it. An image of that name from elsewhere is not ours.
  pull_policy: never
  init: true
  # A part gets 30 seconds to finish its work, and 10 more to give it back.
  stop_grace_period: 45s
  # For the hub's other settings, such as mail.
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgresql://flexhub:${POSTGRES_PASSWORD:?see docs/deploying.md}@postgres:5432/flexhub
    REDIS_URL: redis://:${REDIS_PASSWORD:?see docs/deploying.md}@redis:6379/0
    FLEXHUB_SECRET_KEY: ${FLEXHUB_SECRET_KEY:?see docs/deploying.md}
    FLEXHUB_BASE_URL: ${FLEXHUB_BASE_URL:?the address of the portal, such as https://hub.example}
    FLEXHUB_METRICS_TOKEN: ${FLEXHUB_METRICS_TOKEN:-}
    FLEXHUB_DATA_DIR: /var/lib/flexhub
    FLEXHUB_BEHIND_HTTPS_PROXY: "1"
    FLEXHUB_HTTPS_ONLY: "1"
    FLEXHUB_LOG_FORMAT: ${FLEXHUB_LOG_FORMAT:-json}
  depends_on:
    upgrade: {condition: service_completed_successfully}
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

x-checked: &checked
  interval: 10s
  timeout: 8s
  retries: 3
  start_period: 2m

services:
  postgres:
    <<: *confined
    image: postgres:18
    user: postgres
    command:
      - postgres
      - --max_connections=200
      - --shared_buffers=${POSTGRES_SHARED_BUFFERS:-1GB}
      - --work_mem=32MB
      - --maintenance_work_mem=256MB
      - --max_wal_size=4GB
      - --random_page_cost=1.1
      # Ends the query of a process that was killed, and with it the locks that it holds.
      - --client_connection_check_interval=2s
    environment:
      POSTGRES_USER: flexhub
      POSTGRES_DB: flexhub
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/deploying.md}
      # As the embedded server, so that text sorts the same after a move.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    shm_size: 1gb
    stop_grace_period: 2m
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      <<: *checked
      # Over TCP: while the image makes its database, a passing server answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432, --username=flexhub]

  redis:
    <<: *confined
    image: redis:7.4
    user: redis
    # A task that was accepted survives a power cut, and is never dropped to make room.
    command:
      - redis-server
      - --dir
      - /data
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?see docs/deploying.md}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?see docs/deploying.md}
    volumes: ["redis:/data"]
    healthcheck:
      <<: *checked
      test: [CMD, redis-cli, -e, -h, 127.0.0.1, -p, "6379", ping]

  # Runs to its end before the other parts start.
  upgrade:
    <<: *hub
    build: .
    pull_policy: build
    command: [flexhub, upgrade]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *hub
    command: [flexhub, web, --host, 0.0.0.0, --port, "8000", --processes, "${WEB_PROCESSES:-2}"]
    # The hub believes the headers of whoever reaches this port, so only the proxy may.
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"]
    volumes: ["uploads:/var/lib/flexhub"]
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, "http://127.0.0.1:8000/ready"]

  worker:
    <<: *hub
    command: [flexhub, worker, --processes, "${WORKER_PROCESSES:-2}", --pulse, /tmp/pulse]
    deploy:
      replicas: ${WORKERS:-1}
    volumes: ["uploads:/var/lib/flexhub"]
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, /tmp/pulse]

  beat:
    <<: *hub
    command: [flexhub, beat, --pulse, /tmp/pulse]
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, /tmp/pulse]

  sftp:
    <<: *hub
    command: [flexhub, sftp, --host, 0.0.0.0, --port, "2222"]
    ports: ["${SFTP_PORT:-2222}:2222"]
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, "sftp://127.0.0.1:2222"]

  mosquitto:
    <<: *hub
    command: [flexhub, gateway, broker, --host, 0.0.0.0, --port, "8883"]
    ports: ["${MQTT_PORT:-8883}:8883"]
    volumes: ["mosquitto:/var/lib/flexhub"]
    # A connection for each gateway.
    ulimits: {nofile: 65536}
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, "mqtts://127.0.0.1:8883"]

  consumer:
    <<: *hub
    command: [flexhub, gateway, consume, --url, "mqtts://mosquitto:8883", --pulse, /tmp/pulse]
    healthcheck:
      <<: *checked
      test: [CMD, python, -m, flexhub.probe, /tmp/pulse]

volumes:
  # The messages that the consumer has not taken yet.
  mosquitto:
  postgres:
  redis:
  # An upload waits here, from when `web` has received it until a worker has stored it.
  uploads:
