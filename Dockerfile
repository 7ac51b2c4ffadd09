# One image for every part of the hub. See docs/deploying.md.
ARG PYTHON_IMAGE=python:3.11-slim-bookworm

FROM ${PYTHON_IMAGE} AS build
WORKDIR /source
COPY . .
# As constraints, the pins bring in what the hub needs and none of the tools that test it.
RUN python -m venv /opt/flexhub \
    && /opt/flexhub/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM ${PYTHON_IMAGE}
# For PDFs, and for gateways.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core mosquitto \
    && rm -rf /var/lib/apt/lists/*
# A new volume takes its owner from the folder that it is mounted on.
RUN groupadd --gid 10001 flexhub \
    && useradd --uid 10001 --gid 10001 --create-home --shell /usr/sbin/nologin flexhub \
    && install --directory --owner 10001 --group 10001 --mode 700 /var/lib/flexhub
COPY --from=build /opt/flexhub /opt/flexhub
ENV PATH=/opt/flexhub/bin:$PATH FLEXHUB_DATA_DIR=/var/lib/flexhub
USER 10001:10001
WORKDIR /home/flexhub
EXPOSE 8000 2222 8883
CMD ["flexhub", "web", "--host", "0.0.0.0"]
