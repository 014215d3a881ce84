"""The results inside an excavation that may be of its floor, and so were not removed by it.

A floor sample is often logged from 0 ft, where it looks like soil that was dug out. Dates tell the
two apart. Where they are missing or in doubt, the sample's name and depth have to.
"""

import re

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Bools, Floats, Ints
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.notices import Notice, short_list
from geosoil.site import Site
from geosoil.spatial.excavation import AT_FLOOR_M

# A foot, with room for rounding. A floor is seldom sampled any deeper than this.
_GRAB_M = 0.31
_FLOOR_NAME = re.compile(
    r"floor|bottom|(side)?wall|confirm|verif|validat|post[ _-]?(ex|rem|dig)"
    r"|(?<![a-z])(base|bot|btm|conf|cs|fs|flr?|px|pe|exc?)(?![a-z])",
    re.IGNORECASE,
)
_WALL_NAME = re.compile(r"wall|(?<![a-z])[nsew]?sw(?![a-z])", re.IGNORECASE)
# An excavation's date is its last day, and its floor may have been sampled this long before.
_LONGEST_DIG = pd.Timedelta(days=90)
# An excavation that is dated longer than this after the site's last sample may have the wrong year.
_SAMPLED_WITHIN = pd.Timedelta(days=183)


def after_digging(
    csm: ConceptualSiteModel, boring: Ints, top: Floats, bottom: Floats, repeat_group: Ints
) -> Bools:
    """Whether each result, or a repeat of it, may be later than an excavation around its boring."""
    later, site = np.zeros(len(boring), bool), csm.site
    excavations = site.excavations[site.excavations["done"].to_numpy(bool)]
    if excavations.empty:
        return later
    any_order = any(notice.code == "date_order" for notice in site.notices)
    last_sampled = pd.to_datetime(site.results["date"]).max()
    for excavation in excavations.itertuples():
        rows = np.flatnonzero(shapely.intersects_xy(excavation.geometry, *csm.network.xy.T)[boring])
        inside = site.results[["location", "sample", "date"]].iloc[rows]
        inside = inside.assign(
            date=pd.to_datetime(inside["date"]), top=top[rows], bottom=bottom[rows]
        )
        dug = pd.Timestamp(excavation.date)
        later[rows] |= (inside["date"] >= dug).to_numpy(bool)
        later[rows] |= _may_be_of_floor(inside, excavation.depth_m, dug, last_sampled, any_order)
    return np.isin(repeat_group, repeat_group[later]) if later.any() else later


def _may_be_of_floor(
    inside: pd.DataFrame,
    floor: float,
    dug: pd.Timestamp,
    last_sampled: pd.Timestamp,
    any_order: bool,
) -> Bools:
    """The results that are named as floor samples, or are all of their boring's on their day and
    from its top foot, unless the dates show that they came before the digging.
    """
    date = inside["date"]
    latest = _latest_reading(date, any_order)
    if any_order and pd.notna(dug):
        dug = min(dug, _swapped(pd.Series([dug])).iloc[0])
    is_named, is_before = _are_named(inside, _FLOOR_NAME), latest < dug
    if is_before.all() and not is_named.any():
        return is_named
    sampling = inside.groupby(["location", "date"], dropna=False, observed=True)
    start, end = sampling["top"].transform("min"), sampling["bottom"].transform("max")
    # A sample that starts at the floor shows that depths are taken from the original ground.
    is_at_floor = start >= floor - AT_FLOOR_M
    is_grab = (end <= _GRAB_M) & ~is_at_floor.any()
    drilled = date[(end > _GRAB_M) & ~is_at_floor & ~is_named & ~(date >= dug)]
    is_earlier = (latest <= drilled.max()) | (date.isin(drilled.dropna()) & (date.dt.day > 1))
    if pd.isna(dug):
        return np.asarray((is_named | is_grab) & ~is_earlier, bool)
    # A floor that failed and was dug deeper has a true depth, and a later sample below it.
    is_dug_deeper = (start > _GRAB_M) & (latest < date[is_at_floor].max())
    is_dug_deeper &= ~_are_named(inside, _WALL_NAME)
    is_credible = dug <= last_sampled + _SAMPLED_WITHIN
    is_long_before = (latest < dug - _LONGEST_DIG) & is_credible
    is_cleared = is_before & (is_earlier | is_dug_deeper | is_long_before)
    return np.asarray(np.where(is_named, ~is_cleared, is_grab & ~is_before & ~is_earlier), bool)


def _latest_reading(dates: pd.Series, any_order: bool) -> pd.Series:
    """The last day that each date could mean. A month alone is read as its first day."""
    days_left = pd.to_timedelta(dates.dt.days_in_month - 1, unit="D")
    latest = dates.mask(dates.dt.day == 1, dates + days_left)
    if any_order:
        swapped = _swapped(dates)
        latest = latest.mask(swapped > latest, swapped)
    return latest


def _swapped(dates: pd.Series) -> pd.Series:
    """The dates with their day and month exchanged, where that gives a date."""
    parts = pd.DataFrame({"year": dates.dt.year, "month": dates.dt.day, "day": dates.dt.month})
    return pd.to_datetime(parts, errors="coerce").where(dates.dt.day <= 12, dates)


def _are_named(results: pd.DataFrame, pattern: re.Pattern[str]) -> Bools:
    """Whether the name of each result's boring or sample has the pattern."""
    found = np.zeros(len(results), bool)
    for column in ("location", "sample"):
        codes, names = pd.factorize(results[column], use_na_sentinel=False)
        found |= np.isin(codes, [at for at, name in enumerate(names) if pattern.search(str(name))])
    return found


def undated_excavations(site: Site) -> list[Notice]:
    """A warning where the samples have dates that an excavation's date would be compared with."""
    table = site.excavations
    names = table["name"][table["done"].to_numpy(bool) & table["date"].isna()]
    if names.empty or site.results["date"].isna().all():
        return []
    message = (
        "A completed excavation has no date, so a sample that was taken inside it after the "
        "digging may be counted as removed. Enter the date on which it was completed. Applies to "
        f"{short_list(name or 'one with no name' for name in names)}."
    )
    return [Notice("warning", "excavation_not_dated", message)]
