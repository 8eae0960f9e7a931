"""A message's words: written for a forecaster to read, and spoken for an engine to say."""

from nwrcast.phrases.detect import language_of
from nwrcast.script.model import Script, ScriptLanguage, Sentence
from nwrcast.script.products import acknowledgement, special_weather_statement
from nwrcast.script.radio import distinct_scripts, from_text, station_id, write
from nwrcast.script.stock import stock_sentences

__all__ = [
    "Script",
    "ScriptLanguage",
    "Sentence",
    "acknowledgement",
    "distinct_scripts",
    "from_text",
    "language_of",
    "special_weather_statement",
    "station_id",
    "stock_sentences",
    "write",
]
