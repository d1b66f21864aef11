# From the project's root, after mvn package:
#   docker build -f deploy/Dockerfile -t countwise/fit-service:1.2.0 fit-service/target/quarkus-app
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}
WORKDIR /app
# Whatever the builder's umask, any user can read the files and none can change them.
COPY --chown=10001:0 --chmod=0555 . .
USER 10001
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "quarkus-run.jar"]
