# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:20-bookworm AS build
WORKDIR /opt/hyperfolk
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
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
