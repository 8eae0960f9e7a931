"""Where bulletins come from. Each kind of source is a `feed.Feed`."""
