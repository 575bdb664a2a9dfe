"""The Python side of compare-python.js: one case a line in, one answer a line out."""

import datetime
import enum
import json
import signal
import sys

import modcfg

Color = enum.Enum("Color", "red green orange")
Fruit = enum.Enum("Fruit", "lime orange")
ENUMS = {"Color": Color, "Fruit": Fruit}


def build(tagged):
    tag, *parts = tagged
    if tag == "module":
        return modcfg.Module(parts[0], build(parts[1]))
    if tag == "list":
        return [build(part) for part in parts]
    if tag == "map":
        return {key: build(value) for key, value in parts}
    if tag == "enum":
        return ENUMS[parts[0]][parts[1]]
    readers = {
        "int": int,
        "float": float,
        "date": datetime.date.fromisoformat,
        "datetime": datetime.datetime.fromisoformat,
        "plain": lambda value: value,
    }
    return readers[tag](parts[0])


def give_up(*_):
    raise TimeoutError


def reads_as(text, items):
    # Some texts keep its parser busy for ever.
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(2)
    try:
        return repr(modcfg.loads(text, enums=list(ENUMS.values()))) == repr(items)
    except Exception:
        return False
    finally:
        signal.alarm(0)


def own_text(items):
    """What Python writes, if it can read that back."""
    try:
        text = modcfg.dumps(items)
    except Exception:
        return None
    return text if reads_as(text, items) else None


for line in sys.stdin:
    case = json.loads(line)
    items = build(case["items"])
    print(json.dumps({"text": own_text(items), "readsOurs": reads_as(case["portable"], items)}))
