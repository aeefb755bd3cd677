"""Submits a remote study and evaluates it: python3 ask_tell.py FILE [SERVER]"""
import json
import os
import sys
import time
from urllib.request import Request, urlopen

from beam import simulate

SERVER = sys.argv[2].rstrip("/") if len(sys.argv) > 2 else "http://127.0.0.1:5080"
TOKEN = os.environ.get("PROVENANCE_TOKEN")


def call(route, body=None):
    headers = {"Authorization": f"Bearer {TOKEN}"} if TOKEN else {}
    with urlopen(Request(f"{SERVER}/api/v1/{route}", body, headers)) as answer:
        return json.load(answer)


with open(sys.argv[1], "rb") as file:
    study = "studies/" + call("studies", file.read())["study"]

# Any number of copies of this loop can run at once, on any machines.
while not (offer := call(f"{study}/ask", b""))["done"]:
    if "variant" not in offer:
        time.sleep(1)
        continue
    try:
        outcome = {"results": simulate(offer["variables"])}
    except Exception as error:
        outcome = {"failure": "crashed", "detail": repr(error)}
    call(f"{study}/tell", json.dumps({"variant": offer["variant"], **outcome}).encode())

summary = call(study)
print(summary["status"], summary["fingerprint"])
