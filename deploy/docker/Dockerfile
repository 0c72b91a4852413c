# From the checkout's root: docker build -f deploy/docker/Dockerfile -t gavel .

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli -c Release -o /opt/gavel

# The dashboard needs ASP.NET Core, so the plain runtime's image will not do.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /opt/gavel /opt/gavel
RUN install -d -o "$APP_UID" -g "$APP_UID" -m 0700 /venue
ENV PATH=/opt/gavel:$PATH DOTNET_EnableDiagnostics=0 DOTNET_GCgen0size=1000000 ASPNETCORE_HTTP_PORTS=
USER $APP_UID
VOLUME /venue
ENTRYPOINT ["gavel"]
CMD ["up", "/venue"]
