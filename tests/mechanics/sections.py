"""Seeded random sections: rectangles, tees, I-sections and bare face shells."""

from calcdoc.mechanics.section import Bar, Section, Strip

WALL = Section((Strip(0, 176, 7.625),), tuple(Bar(4 + 24 * i, 0.44) for i in range(8)))
"""Reinforced Masonry Engineering Handbook, Example 6-J."""


def random_section(random, *, gaps=True, fewest_bars=1):
    depth, web = random.uniform(8, 300), random.uniform(5, 12)
    near, far = depth * random.uniform(0.05, 0.2), depth * random.uniform(0.8, 0.95)
    flange, other = web * random.uniform(2, 8), web * random.uniform(2, 8)
    shapes = [
        [(0, depth, web)],
        [(0, near, flange), (near, depth, web)],
        [(0, far, web), (far, depth, other)],
        [(0, near, flange), (near, far, web), (far, depth, other)],
    ]
    strips = random.choice(shapes + [[(0, near, flange), (far, depth, other)]] * gaps)
    places = sorted(random.sample(range(1, 20), random.randint(fewest_bars, 6)))
    bars = [Bar(depth * place / 20, web * depth * random.uniform(0.0002, 0.004)) for place in places]
    return Section(tuple(Strip(*strip) for strip in strips), tuple(bars))


def masonry_fibres(section, count, cut):
    """(depth, area) of thin slices, none of which straddles the depth `cut`."""
    for start, end, width in section.strips:
        middle = min(max(cut, start), end)
        for low, high in ((start, middle), (middle, end)):
            step = (high - low) / count
            yield from ((low + (i + 0.5) * step, width * step) for i in range(count))
