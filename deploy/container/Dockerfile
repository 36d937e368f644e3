# Untried. Build it from the top of the repository: docker build -f deploy/container/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN cd /source && mvn -B -Dlauncher package -pl deploy -am

FROM eclipse-temurin:17-jre
COPY --from=build /source/deploy/target/launcher/archive /opt/gfm-gateway
RUN useradd --system --create-home gfm \
 && install -d -o gfm -m 700 /var/lib/gfm-gateway \
 && ln -s /opt/gfm-gateway/bin/gfm /usr/local/bin/gfm \
 && gfm init /etc/gfm-gateway \
 && gfm prepare
USER gfm
ENTRYPOINT ["gfm"]
