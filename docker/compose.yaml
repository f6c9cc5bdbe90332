# PostgreSQL, the three services and two workers. docs/operations.md says how to use it.
name: tieline

x-tieline: &tieline
  build: { context: .., dockerfile: docker/Dockerfile }
  environment:
    DATABASE_URL: postgres://tieline@postgres:5432/tieline
    # Apart from the address, so that no sign in it needs escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of your own}
    TIELINE_THREADS: ${TIELINE_THREADS:-1}
    TIELINE_RETENTION_DAYS: ${TIELINE_RETENTION_DAYS:-}
    TIELINE_METRICS_TOKEN: ${TIELINE_METRICS_TOKEN:-}
    TIELINE_TRUSTED_PROXIES: ${TIELINE_TRUSTED_PROXIES:-}
    OIDC_ISSUER: ${OIDC_ISSUER:-}
    OIDC_AUDIENCE: ${OIDC_AUDIENCE:-}
    OIDC_JWKS_URL: ${OIDC_JWKS_URL:-}
  depends_on:
    postgres: { condition: service_healthy }
  restart: unless-stopped
  # A process gives its own stop 25 s.
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

services:
  postgres:
    image: postgres:17-bookworm
    environment:
      POSTGRES_USER: tieline
      POSTGRES_DB: tieline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a secret of your own}
    # Each process opens up to 10 connections.
    command: [postgres, -c, max_connections=300]
    volumes: ['database:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP: while it creates the database, the server answers on its socket and then restarts.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tieline]
      interval: 5s
      start_period: 60s
    restart: unless-stopped
    shm_size: 256mb

  # These have the image's health check. They speak plain HTTP, so their ports are on loopback, for a proxy with TLS.
  publication:
    <<: *tieline
    command: [serve, --only, publication]
    ports: ['127.0.0.1:4000:4000']
  ccc:
    <<: *tieline
    command: [serve, --only, ccc]
    ports: ['127.0.0.1:4001:4000']
  rcc:
    <<: *tieline
    command: [serve, --only, rcc]
    ports: ['127.0.0.1:4002:4000']
  worker:
    <<: *tieline
    command: [worker]
    deploy: { replicas: 2 }

volumes:
  database:
