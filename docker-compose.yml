# Two instances that share their jobs through PostgreSQL:
#   POSTGRES_PASSWORD=... docker compose up --build
name: basket-pricer

x-pricer: &pricer
  build: .
  environment:
    SPRING_PROFILES_ACTIVE: postgres
    SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/pricer
    SPRING_DATASOURCE_USERNAME: pricer
    SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in the environment or in .env}
  depends_on:
    postgres:
      condition: service_healthy
  mem_limit: 1g
  restart: unless-stopped
  # A quote in flight may have 60 s left.
  stop_grace_period: 80s

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: pricer
      POSTGRES_USER: pricer
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in the environment or in .env}
    volumes:
      - jobs:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new database listens only on its socket file.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=pricer"]
      interval: 2s
      retries: 30
    restart: unless-stopped

  pricer-1:
    <<: *pricer
    ports:
      - 127.0.0.1:8080:8080

  pricer-2:
    <<: *pricer
    ports:
      - 127.0.0.1:8081:8080

volumes:
  jobs:
