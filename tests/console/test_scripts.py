from nwrcast import offices
from nwrcast.console.scripts import families, paragraphs
from nwrcast.script import from_text
from nwrcast.station.status.messages import Wording

SJU = offices.load("SJU")


def wording(call, text, language="en"):
    return Wording(from_text(text, SJU, language, call, test=False), 10, None, (call,))


def test_each_script_is_given_as_its_differences_from_the_nearest_earlier_one():
    west = wording("WXJ68", "Leave now. Waves reach Ponce first. Stay away. Boats stay out.")
    north = wording("WXJ69", "Leave now. Waves reach Old San Juan first. Stay away.")
    islands = wording("WZ2561", "Leave now. Waves reach Old San Juan first. Stay away. Walk.")
    spanish = wording("WXJ68", "Salga ahora.", "es")
    english, alone = families([west, spanish, north, islands])
    assert (english.first, alone.first, alone.variants) == (west, spanish, ())

    second, third = english.variants
    assert (second.like, third.like) == (west, north)
    assert [each.words for each in second.says] == [
        (("Waves reach", False), ("Old San Juan", True), ("first.", False))
    ]
    assert [each.written for each in second.omits] == ["Boats stay out."]
    assert ([each.words for each in third.says], third.omits) == ([(("Walk.", True),)], ())


def test_the_other_language_leading_is_no_difference_of_words():
    spanish, english = "Salga de la costa ahora.", "Leave the coast and go to the hills."
    first = wording("WXJ68", f"{spanish}\n\n{english}", "es+en")
    second = wording("WZ2561", f"{english}\n\n{spanish}", "es+en")
    [variant] = families([first, second])[0].variants
    assert (variant.says, variant.omits, variant.other_lead) == ((), (), "en")
    assert paragraphs(second.script) == [("en", english), ("es", spanish)]
