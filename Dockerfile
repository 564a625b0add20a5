FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=""
# The tags keep the program from loading shared libraries, and put the time zones inside it.
RUN CGO_ENABLED=1 go build -tags netgo,osusergo,timetzdata,sqlite_omit_load_extension \
    -ldflags "-s -linkmode external -extldflags -static -X main.stampedVersion=$VERSION" \
    -o out/eulermark ./cmd/eulermark
RUN mkdir out/data && sh .tools/notices > out/THIRD-PARTY-NOTICES.txt

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/ca-certificates.crt
COPY --from=build /usr/share/doc/libc6/copyright /usr/share/doc/libc6/copyright
COPY --from=build /src/out/THIRD-PARTY-NOTICES.txt /usr/share/doc/eulermark/THIRD-PARTY-NOTICES.txt
COPY --from=build /src/out/eulermark /usr/bin/eulermark
COPY --from=build --chown=65532:65532 /src/out/data /data
# Temporary files can be as large as the database, so they go in the volume, and the root can be read-only.
ENV EULERMARK_DATA=/data EULERMARK_LISTEN=:8080 TMPDIR=/data
USER 65532:65532
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=2m CMD ["/usr/bin/eulermark", "health"]
ENTRYPOINT ["/usr/bin/eulermark"]
