# A cluster on one machine:
#   docker compose up --detach --scale silo=3
#   docker compose run --rm client study --out sample      # results land in ./out, traces at http://localhost:16686
x-cluster: &cluster
  # This key is Azurite's own, published for local use.
  SDDF_STORAGE: DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;AccountKey=Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==;BlobEndpoint=http://azurite:10000/devstoreaccount1;TableEndpoint=http://azurite:10002/devstoreaccount1
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: http://traces:4317

services:
  azurite:
    image: mcr.microsoft.com/azure-storage/azurite:3.35.0
    command: azurite --location /data --blobHost 0.0.0.0 --tableHost 0.0.0.0 --silent --disableTelemetry --skipApiVersionCheck --disableProductStyleUrl
    volumes: ["storage:/data"]

  traces:
    image: jaegertracing/all-in-one:1.62.0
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
      # No silo port is published, so only this file's private network reaches them.
      SDDF_INSECURE_NO_TLS: "true"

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
