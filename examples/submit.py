"""Publishes a file and prints its result or failure: python3 examples/submit.py 127.0.0.1:9092 song song.mp3"""

import sys
import uuid
from pathlib import Path

from confluent_kafka import Consumer, KafkaException, Producer


def delivered(error, _record) -> None:
    if error:
        raise KafkaException(error)


broker, track, file = sys.argv[1:]
request = ("correlation-id", uuid.uuid4().hex.encode())

producer = Producer({"bootstrap.servers": broker, "message.max.bytes": 17_000_000})
producer.produce("chordstream.audio", key=track, value=Path(file).read_bytes(), headers=[request], on_delivery=delivered)
producer.flush()

consumer = Consumer({"bootstrap.servers": broker, "group.id": f"example-{uuid.uuid4()}", "auto.offset.reset": "earliest"})
consumer.subscribe(["chordstream.chords", "chordstream.failures"])
while (event := consumer.poll(1)) is None or request not in (event.headers() or []):
    pass
print(event.value().decode())
consumer.close()
