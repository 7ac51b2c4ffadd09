"""Where the broker listens, and where gateways find it."""

import os

from flexhub.settings.reading import port_setting, server_url

MQTT_USUAL_PORT = 8883
MQTT_HOST = os.environ.get("FLEXHUB_MQTT_HOST", "").strip()
MQTT_PORT = port_setting("FLEXHUB_MQTT_PORT")
MQTT_URL = server_url("FLEXHUB_MQTT_URL", "mqtts")
MOSQUITTO = os.environ.get("FLEXHUB_MOSQUITTO", "").strip() or "mosquitto"
