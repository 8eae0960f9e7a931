"""Common Alerting Protocol 1.2, as XML from the warning centers or GeoJSON from api.weather.gov.

`document` and `geojson` each make a `Message`, and `reader` makes a bulletin of either. They are
imported on first use, so that a text product does not wait for the XML parser to load.
"""

from nwrcast.bulletin.model import Bulletin


def read_xml(raw: str) -> Bulletin:
    """The bulletin in one `alert` element."""
    from nwrcast.bulletin.cap import document, reader

    return reader.read(document.message(raw))


def read_feature(raw: str) -> Bulletin:
    """The bulletin in one of the texts that `geojson.split` gives."""
    from nwrcast.bulletin.cap import geojson, reader

    return reader.read(geojson.message(raw))
