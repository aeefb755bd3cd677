# PostgreSQL, the server and workers. docs/guide/database.md says how to start them and make the first token.
services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: provenance
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-provenance}
    volumes:
      - studies:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, provenance]
      interval: 2s
      retries: 30

  server:
    build: .
    command: [serve, --host, 0.0.0.0, "--distributed=${DISTRIBUTED:-false}"]
    restart: unless-stopped
    environment: &database
      PROVENANCE_DATABASE: postgres://provenance@database/provenance
      PGPASSWORD: ${POSTGRES_PASSWORD:-provenance}
    ports:
      - 127.0.0.1:5080:5080
    depends_on:
      database:
        condition: service_healthy

  # For a simulator, add it to the image, and --simulator FILE to this command and the server's.
  worker:
    build: .
    profiles: [workers]
    command: [worker]
    restart: unless-stopped
    environment: *database
    depends_on:
      database:
        condition: service_healthy

volumes:
  studies:
