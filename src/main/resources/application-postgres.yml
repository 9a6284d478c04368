# Instances that share their jobs through PostgreSQL. The password comes from SPRING_DATASOURCE_PASSWORD.
spring:
  datasource:
    url: jdbc:postgresql://127.0.0.1:5432/pricer
    username: pricer
    hikari:
      # An instance that freezes in a transaction must not keep the others from submitting.
      connection-init-sql: set idle_in_transaction_session_timeout = '10s'
      data-source-properties:
        ApplicationName: basket-pricer
        # Seconds. Without them, a database that has gone silent holds a thread for as long as TCP allows.
        connectTimeout: 5
        socketTimeout: 5
        # The server's error details can quote a row, and requests do not belong in the log.
        logServerErrorDetail: false
  flyway:
    # Instances and their database are often started together. The folder is named because resolving {vendor} would
    # connect once before the retries, and fail the start.
    locations: classpath:db/migration/postgresql
    connect-retries: 10
    connect-retries-interval: 5s
