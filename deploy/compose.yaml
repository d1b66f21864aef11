# After mvn package: COUNTWISE_TOKEN=... DATABASE_PASSWORD=... docker compose -f deploy/compose.yaml up --build
name: countwise

x-service: &service
  restart: unless-stopped
  read_only: true
  tmpfs: ["/tmp:exec"]
  depends_on: [kafka, postgres]
  environment:
    JAVA_TOOL_OPTIONS: -Xmx1g
    QUARKUS_SHUTDOWN_TIMEOUT: 20S
    KAFKA_BOOTSTRAP_SERVERS: kafka:9092
    COUNTWISE_TOPICS_PARTITIONS: "4"
    COUNTWISE_DATABASE_URL: jdbc:postgresql://postgres:5432/countwise
    COUNTWISE_DATABASE_USER: countwise
    COUNTWISE_DATABASE_PASSWORD: ${DATABASE_PASSWORD:?set it to a new password}
    COUNTWISE_AUTH_TOKEN: ${COUNTWISE_TOKEN:?set it to at least 16 random characters}

services:
  fit:
    <<: *service
    image: countwise/fit-service:1.2.0
    build: {context: ../fit-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
  impute:
    <<: *service
    image: countwise/impute-service:1.2.0
    build: {context: ../impute-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
  pooling:
    <<: *service
    image: countwise/pooling-service:1.2.0
    build: {context: ../pooling-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
  gateway:
    image: nginxinc/nginx-unprivileged:1.28
    restart: unless-stopped
    depends_on: [fit, pooling]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./gateway.conf:/etc/nginx/conf.d/default.conf:ro"]
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: "broker,controller"
      KAFKA_LISTENERS: "PLAINTEXT://:9092,CONTROLLER://localhost:9093"
      KAFKA_ADVERTISED_LISTENERS: "PLAINTEXT://kafka:9092"
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: "1@localhost:9093"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data/logs
    volumes: ["kafka:/var/lib/kafka/data"]
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: countwise
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]

volumes:
  kafka:
  postgres:
