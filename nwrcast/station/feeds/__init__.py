"""Where bulletins come from. Each kind of source is a `feed.Feed`.

folder       files, with `changes` to tell which are new
ldm          standard input, which `splitting` cuts into products
nwws         the Weather Wire, whose XMPP is in `chat_room`
weather_api  api.weather.gov's text products, by `polling`
cap_url      CAP or GeoJSON at any address, by `polling`
drill        an exercise
wiring       which of them a station has
watch        their health and their alarms
"""
