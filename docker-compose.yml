# A cluster on one machine:
#   (umask 077 && echo "SDDF_KEY=$(openssl rand -base64 32)" >.env)      # once: the key of its store
#   docker compose up --detach --scale silo=3
#   docker compose run --rm client study --out sample      # results land in ./out, traces at http://localhost:16686
x-cluster: &cluster
  SDDF_STORAGE: DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;AccountKey=${SDDF_KEY:?Put a key in .env, as the top of docker-compose.yml shows};BlobEndpoint=http://azurite:10000/devstoreaccount1;TableEndpoint=http://azurite:10002/devstoreaccount1
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: http://traces:4317

services:
  azurite:
    image: mcr.microsoft.com/azure-storage/azurite:3.35.0
    command: azurite --location /data --blobHost 0.0.0.0 --tableHost 0.0.0.0 --silent --disableTelemetry --skipApiVersionCheck --disableProductStyleUrl
    # Any user of this machine can reach a container's address, and Azurite's own key is public.
    environment:
      AZURITE_ACCOUNTS: devstoreaccount1:${SDDF_KEY}
    volumes: ["storage:/data"]

  traces:
    image: jaegertracing/jaeger:2.21.0
    ports: ["127.0.0.1:16686:16686"]

  silo:
    build: .
    image: sddf:0.2.0
    # As process 1, a silo that the cluster has given up could not abort itself.
    init: true
    restart: unless-stopped
    stop_grace_period: 45s
    depends_on: [azurite, traces]
    environment:
      <<: *cluster
      SDDF_ADDRESS: auto
      SDDF_SILO_PORT: "11111"
      SDDF_GATEWAY_PORT: "30000"
      SDDF_HEALTH_PORT: "8080"

  client:
    image: sddf:0.2.0
    profiles: [client]
    entrypoint: [sddf]
    user: "${SDDF_USER:-1654}"
    working_dir: /out
    depends_on: [silo]
    environment: *cluster
    volumes: ["./out:/out", "./examples:/examples:ro"]

volumes:
  storage:
