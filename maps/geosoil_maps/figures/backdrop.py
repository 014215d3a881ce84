"""The site's backdrop picture under a figure."""

import numpy as np
from PIL import Image

from geosoil.site.backdrop import Picture
from geosoil_maps import backdrop
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.page import DPI, FRAME
from geosoil_maps.figures.plan import PlanView


def draw_picture(plan: PlanView) -> None:
    """Draw the picture, if the site has one. Nothing else may be on the page yet."""
    if (picture := plan.result.site.backdrop.picture) is None:
        return
    whole = Box(*plan.at(np.reshape(picture.bounds, (2, 2))).ravel())
    seen = Box(*FRAME.nearest(np.reshape(whole, (2, 2))).ravel())
    if min(seen.width, seen.height) >= 1:
        plan.page.picture(_faded(picture, whole, seen), seen)
        plan.has_picture = True


def _faded(picture: Picture, whole: Box, seen: Box) -> Image.Image:
    """The part of the picture that is seen, at the page's resolution and on white."""
    image = Image.fromarray(picture.pixels)
    x = (np.array([seen.left, seen.right]) - whole.left) / whole.width
    y = (whole.top - np.array([seen.top, seen.bottom])) / whole.height
    (left, right), (top, bottom) = x.clip(0, 1) * image.width, y.clip(0, 1) * image.height
    size = round(seen.width * DPI / 72), round(seen.height * DPI / 72)
    part = image.resize(size, Image.Resampling.BICUBIC, (left, top, right, bottom))
    paper = Image.new("RGBA", size, "white")
    return Image.blend(Image.alpha_composite(paper, part), paper, backdrop.FADE).convert("RGB")
