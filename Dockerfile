FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig README.md ./
COPY examples examples
COPY notices notices
COPY src src
RUN dotnet publish src/Silo -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o /app/silo \
 && dotnet publish src/Client -c Release --use-current-runtime --no-self-contained -o /app/client

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV PATH="/app/client:${PATH}"
# The base image's unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654
WORKDIR /tmp
EXPOSE 8080 11111 30000
CMD ["dotnet", "/app/silo/Sddf.Silo.dll"]
