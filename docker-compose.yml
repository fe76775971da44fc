# Put NEO4J_PASSWORD and REDIS_PASSWORD in the environment or in .env, then: docker compose up --wait
# That starts the two databases. With COMPOSE_PROFILES=service there too, `up` and `down` also cover
# `serve` and the workers. See docs/operations.md.
services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    ports:
      - 127.0.0.1:7687:7687
      - 127.0.0.1:7474:7474
    # The image's own NEO4J_AUTH refuses a password with "/", so the password is set in a step before.
    entrypoint: [tini, -g, --, bash, -c]
    command:
      - >-
        /startup/docker-entrypoint.sh neo4j-admin dbms set-initial-password -- "$$INITIAL_PASSWORD"
        && exec /startup/docker-entrypoint.sh neo4j
    environment:
      # The image takes every variable that starts with NEO4J_ for a setting.
      INITIAL_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to a password of 8 or more characters}
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 1g
      NEO4J_dbms_usage__report_enabled: "false"
    volumes:
      - neo4j:/data
    healthcheck:
      test: ["CMD-SHELL", "wget -q -O /dev/null http://localhost:7474"]
      interval: 5s
      retries: 10
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?Set REDIS_PASSWORD to a password}
    ports:
      - 127.0.0.1:6379:6379
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set REDIS_PASSWORD to a password}
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 10

  # Makes an empty store if there is none, so that `serve` can start before the first schedule is added.
  store:
    profiles: [service]
    build: .
    entrypoint:
      - node
      - --input-type=module
      - -e
      - >-
        import { existsSync } from "node:fs";
        import { Store } from "/opt/hyperfolk/dist/store/store.js";
        if (!existsSync("/data/store.db")) await Store.use("/data/store.db", { create: true }, () => {});
    command: []
    volumes:
      - store:/data

  serve:
    profiles: [service]
    build: .
    init: true
    restart: unless-stopped
    command: [serve, /data/store.db, --host, 0.0.0.0, --no-worker]
    ports:
      - 127.0.0.1:4810:4810
    environment:
      REDIS_URL: redis://redis:6379
      REDIS_PASSWORD: ${REDIS_PASSWORD}
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
      # Not demanded here, so that the databases start without it. `serve` itself refuses to.
      HYPERFOLK_TOKEN: ${HYPERFOLK_TOKEN:-}
      HYPERFOLK_NOTIFY: ${HYPERFOLK_NOTIFY:-}
    volumes:
      - store:/data
      # In the short form, a folder that is named without "./" would be taken for a volume.
      - type: bind
        source: ${HYPERFOLK_EXPORTS:-./exports}
        target: /exports
        read_only: true
        bind: { create_host_path: true }
    depends_on:
      store: { condition: service_completed_successfully }
      redis: { condition: service_healthy }
      neo4j: { condition: service_healthy }
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - 'fetch("http://127.0.0.1:4810/health").then(({ ok }) => process.exit(ok ? 0 : 1))'
      interval: 10s
      start_period: 30s

  worker:
    profiles: [service]
    build: .
    init: true
    restart: unless-stopped
    command: [worker]
    environment:
      REDIS_URL: redis://redis:6379
      REDIS_PASSWORD: ${REDIS_PASSWORD}
    depends_on:
      redis: { condition: service_healthy }

volumes:
  store:
  neo4j:
  redis:
