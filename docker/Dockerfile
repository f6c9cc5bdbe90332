# From the repository's root: docker build --file docker/Dockerfile --tag tieline .
FROM node:22-bookworm-slim AS base
WORKDIR /app

FROM base AS build
COPY package.json package-lock.json .npmrc ./
# The script `prepare` builds, and the sources are not there yet.
RUN npm ci --include=dev --ignore-scripts
COPY . .
RUN npm run build

FROM base AS packages
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts

FROM base
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 TIELINE_DATA=/data
RUN install --directory --owner=node --group=node /data
COPY --from=packages /app/node_modules node_modules
COPY --from=build /app/package.json package.json
COPY --from=build /app/docker/health.mjs health.mjs
COPY --from=build /app/dist dist
# The user `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 4000
HEALTHCHECK --interval=10s --timeout=10s --start-period=120s CMD ["node", "health.mjs"]
ENTRYPOINT ["node", "dist/tieline.js"]
CMD ["serve"]
