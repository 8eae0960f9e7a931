"""Invented CAP messages, as XML and as the GeoJSON of api.weather.gov."""

import json

SENT = "2026-05-12T16:22:00-00:00"
EARLIER = "center@example.org,first,2026-05-12T09:02:00-07:00"


def line(action="NEW", level="W"):
    begins = "260512T1622Z" if action == "NEW" else "000000T0000Z"
    return f"/O.{action}.PAAQ.TS.{level}.0007.{begins}-000000T0000Z/"


def pair(element, name, value):
    return f"<{element}><valueName>{name}</valueName><value>{value}</value></{element}>"


def area(*codes, name="The coast", kind="UGC", extra=""):
    geocodes = "".join(pair("geocode", kind, code) for code in codes)
    return f"<area><areaDesc>{name}</areaDesc>{extra}{geocodes}</area>"


def info(event, extra="", **parameters):
    pairs = "".join(pair("parameter", name, value) for name, value in parameters.items())
    return f"<info><event>{event}</event>{extra}{pairs}</info>"


def alert(*infos, kind="Alert", scope="Public", references="", identifier="second", sent=SENT):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">'
        f"<identifier>{identifier}</identifier><sender>center@example.org</sender>"
        f"<sent>{sent}</sent><status>Actual</status><msgType>{kind}</msgType>"
        f"<scope>{scope}</scope><references>{references}</references>{''.join(infos)}</alert>"
    )


def feature(event="Tsunami Warning", zones=("CAZ101",), parameters=None, **properties):
    defaults = {
        "id": "urn:oid:1",
        "sender": "center@example.org",
        "sent": "2026-05-12T09:22:00-07:00",
        "expires": "2026-05-12T10:22:00-07:00",
        "status": "Actual",
        "messageType": "Alert",
        "references": [],
        "event": event,
        "headline": f"{event} issued May 12 at 9:22AM PDT",
        "instruction": None,
        "areaDesc": "Coastal Del Norte; Northern Humboldt Coast",
        "geocode": {"SAME": ["006015", "006023"], "UGC": list(zones)},
        "parameters": {"VTEC": [line()]} if parameters is None else parameters,
    }
    return {"type": "Feature", "geometry": None, "properties": defaults | properties}


def collection(*features):
    title = "Current alerts for Tsunami Warning events"
    document = {"type": "FeatureCollection", "features": features, "title": title}
    return json.dumps(document, ensure_ascii=False)
