"""The database, the broker and the secret key."""

import os

import environ

env = environ.Env()

SECRET_KEY = env("FLEXHUB_SECRET_KEY", default=os.urandom(32).hex())
DATABASES = {"default": env.db("DATABASE_URL", default="postgres:///test")}
DATABASES["default"]["TEST"] = {"NAME": f"test_flexhub_{os.getpid()}"}
