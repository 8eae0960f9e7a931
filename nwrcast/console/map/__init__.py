"""A map of an office's counties, colored and patterned by what is in effect in each.

`outlines` reads the shapes that `build` wrote, `layout` fits them to the page, `labels` finds
room for their names, and `drawing` paints them.
"""

from nwrcast.console.map.drawing import CountyMap, draw

__all__ = ["CountyMap", "draw"]
