# From the project's root, after mvn package:
#   docker build -f deploy/Dockerfile -t countwise/fit-service:1.0.0 fit-service/target/quarkus-app
FROM eclipse-temurin:17-jre
WORKDIR /app
COPY lib lib
COPY app app
COPY quarkus quarkus
COPY quarkus-run.jar .
USER 10001
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "quarkus-run.jar"]
