# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:24-bookworm AS build
WORKDIR /opt/hyperfolk
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
# Ladybug, the embedded engine, links to OpenSSL, which the slim image lacks.
RUN apt-get update && apt-get install -y --no-install-recommends libssl3 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/hyperfolk/package.json /opt/hyperfolk/
COPY --from=build /opt/hyperfolk/node_modules /opt/hyperfolk/node_modules
COPY --from=build /opt/hyperfolk/dist /opt/hyperfolk/dist
COPY --from=build /opt/hyperfolk/assets /opt/hyperfolk/assets
COPY --from=build /opt/hyperfolk/migrations /opt/hyperfolk/migrations
RUN ln -s /opt/hyperfolk/dist/cli/main.js /usr/local/bin/hyperfolk && install -d -o node -g node /data
USER node
WORKDIR /data
ENTRYPOINT ["hyperfolk"]
CMD ["--help"]
