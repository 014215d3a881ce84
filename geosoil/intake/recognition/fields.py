"""The fields of each role, the headers used for them, and the matching of headers to fields."""

import re
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType

from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.profiles import every_profile


def _each(stems: str, endings: str) -> str:
    """Combine every stem with every ending, where "-" means no ending."""
    return " ".join(stem + end.strip("-") for stem in stems.split() for end in endings.split())


_ID = "- id name no number code"
_ELEVATION = "elevation elev el level"
_PLACE = (
    _each("location boring borehole soilboring samplelocation loc hole bore testpit", _ID)
    + " locaid monitoringlocationidentifier sampleloc samplepoint samplingpoint samplepointname "
    + "stationlocation "
    + _each("station exploration bh", _ID)
    + " sbid sbname sbno"
)
_WELL = _each("well monitoringwell piezometer mw", _ID)
_SAMPLE = (
    _each("fieldsample clientsample sample", _ID)
    + " clientsampleidprimary clientsampleid1st sampid sampleidentification clientid"
    + " samplereference sampleref fieldid"
)
# Headers that name a point only where nothing better does.
VAGUE_NAMES = _each("point site", _ID) + " name id label ident text title"
_GROUND = _each("ground groundsurface surface gs grd gnd land landsurface collar", _ELEVATION)
_GROUND += " ground gse gl elevation elev"
_DTW = (
    "dtw depthtowater depthtogroundwater depthtogw dtgw waterdepth gwdepth groundwaterdepth swl"
    " depthwater depthtowatertable watertabledepth staticdtw waterstrike firstwater wldepth"
)

# For each field: its label, and its headers without case, spaces or units, best first.
_SPELLINGS: dict[str, tuple[str, str]] = {
    "location": ("Boring name", f"{_PLACE} {_WELL}"),
    "well": ("Well name", f"{_WELL} {_PLACE} {VAGUE_NAMES}"),
    "sample": ("Sample name", _SAMPLE),
    "parent": ("Sample duplicated", _each("parentsample parent", _ID) + " duplicateof dupof"),
    "x": ("Easting or x", "easting eastings east x xcoord xcoordinate pointx coordx utme utmx "
          "utmeasting xutm spx stateplanex"),
    "y": ("Northing or y", "northing northings north y ycoord ycoordinate pointy coordy utmn utmy "
          "utmnorthing yutm spy stateplaney"),
    "longitude": ("Longitude", _each("longitude long lon lng", "- dd dms deg wgs84 nad83")),
    "latitude": ("Latitude", _each("latitude lat", "- dd dms deg wgs84 nad83")),
    "ground": ("Ground elevation", f"{_GROUND} z"),
    "depth": ("Total depth", "totaldepth td boringdepth holedepth finaldepth totdepth depth "
              "drilleddepth depthdrilled maxdepth boreholedepth eoh "
              + _each("excavation exc dig floor", "depth")),
    "dtw": ("Depth to water", _DTW),
    "water_level": ("", _each("water gw groundwater staticwater", "level") + " wl gwl watertable"),
    "casing": ("Top of casing elevation", _each("casing toc topofcasing topcasing mp", _ELEVATION)
               + " casing toc topofcasing measuringpointelevation referenceelevation refelev"),
    "head": ("Water elevation", "head gwe hydraulichead "
             + _each("groundwater gw water watertable wl wt waterlevel", "elevation elev el")),
    "date": ("Date", _each("sample sampled samp sampling collection collect gauge gauging meas "
             "measurement reading", "date datetime") + " datesampled datecollected"
             " dategauged datemeasured date datetime collected"),
    "soil_type": ("Soil type or USCS", "soiltype uscs uscssymbol uscscode uscsclass soilclass "
                  "uscsclassification texture soiltexture usdatexture soil lithology lith"
                  " material"),
    "description": ("Description", "description soildescription desc lithologicdescription "
                    "materialdescription lithdesc stratum strata geology"),
    "ph": ("Soil pH", "ph soilph phsu"),
    "background": ("Background boring", "background isbackground bkg bkgd bg backgroundboring"),
    "kind": ("Kind of location", _each("location loc boring point", "type") + " type purpose"),
    "top": ("Top depth", "top topdepth depthtop from depthfrom fromdepth startdepth depthstart "
            "sampletop samptop upperdepth beginningdepth begindepth begdepth topofsample "
            "sampletopdepth sampledepthtop sampledepthfrom samplestartdepth depthtotop intervaltop "
            "topofinterval upper start mindepth depthmin dfrom depthupper"),
    "bottom": ("Bottom depth", "bottom bottomdepth depthbottom to depthto todepth enddepth depthend"
               " samplebottom base basedepth depthbase bot botdepth depthbot btm btmdepth sampbase"
               " lowerdepth endingdepth bottomofsample samplebottomdepth sampledepthbottom"
               " sampledepthto sampleenddepth depthtobottom intervalbottom bottomofinterval lower"
               " end maxdepth depthmax dto depthlower samplebase depthtobase"),
    "interval": ("Depth or interval", "sampledepth depthinterval sampleinterval interval depth "
                 "depthrange sampledepthrange sampledepthinterval sampdepth depths samplingdepth"
                 " collectiondepth depthcollected depthofsample"),
    "depth_unit": ("Depth unit", _each("depth sampledepth", "unit units uom")),
    "analyte": ("Analyte", _each("analyte chemical parameter constituent compound chem", "- name")
                + " characteristicname determinand contaminant param coc element"
                " substance analytegroupinganalyte analytes parameters chemicalofconcern metal"),
    "cas": ("CAS number", _each("cas", "- rn no number num registrynumber id")),
    "result": ("Result", "result resulttext reportresulttext resultvalue reportresultvalue "
               "concentration conc value results "
               "finalresult labresult reportedresult resultnumeric analyticalresult amount"
               " measuredvalue"),
    "unit": ("Result unit", _each("result reportresult conc reporting", "unit units")
             + " unit units uom unitofmeasure unitsofmeasure"),
    "qualifier": ("Qualifier", _each("lab result data", "qualifier qualifiers qual flag")
                  + " qualifier qualifiers qual quals flag flags q rmk remarkcode"),
    "validation": ("Validator's qualifier", _each("validator validation interpreted final val",
                   "qualifier qualifiers qual flag q")),
    "prefix": ("Prefix (< or >)", "prefix resultprefix operator sign modifier"),
    "detected": ("Detected (Y or N)", "detected detectflag detect isdetected detectedflag hit "
                 "dresult"),
    "non_detect": ("Non-detect (Y or N)", "nondetect censored nd ndflag isnd nondetectflag"),
    "limit": ("Reporting limit", "reportinglimit reportingdetectionlimit rl mrl rdl pql eql lor loq"
              " limitofreporting quantitationlimit reportlimit sql sdl limit"),
    "detection_limit": ("Detection limit", "detectionlimit mdl dl methoddetectionlimit lod detlimit"
                        " limitofdetection"),
    "limit_unit": ("Unit of the limits", _each("detectionlimit limit rl eql mdl", "unit units")),
    "matrix": ("Matrix", "matrix samplematrix matrixcode medium media "
               "clientmatrix"),
    "sample_type": ("Sample type", "sampletype qctype qccode samptype type"),
    "result_type": ("Result type", "resulttype analytetype"),
    "reportable": ("Reportable (Y or N)", "reportable"),
    "method": ("Method", "method analyticmethod analyticalmethod methodname "
               "analysis testmethod test"),
    "leach_method": ("Leaching or preparation method", "leachatemethod leachmethod prepmethod "
                     "preparation prep fraction extraction"),
    "fraction": ("Dissolved or total", "totalordissolved totalorfiltered totaldissolved "
                 "dissolvedortotal samplefraction filtered fieldfiltered"),
    "basis": ("Dry or wet weight", "basis weightbasis reportingbasis"),
    "moisture": ("Percent moisture", "moisture moisturecontent soilmoisture samplemoisture moist "
                 "percentmoisture pctmoisture permoist pmoist"),
    "solids": ("Percent solids", "solids totalsolids drysolids solidscontent drymatter "
               "percentsolids pctsolids"),
    "section": ("", "section"),
    "use": ("Use of the water", "use wateruse welluse usage usetype beneficialuse primaryuse "
            "proposeduse designateduse"),
    "land_use": ("Land use", _each("landuse use lu", "- type class category code") + " zoning"),
    "done": ("Done (yes or no)", "done isdone completed excavated"),
    "name": ("Name", "name label source area unit id"),
}  # fmt: skip

# Headers that are put together too freely to be listed.
_OF_DEPTH = "(sample|sampled|samp|sampling|depth|interval|of|layer)*"
_PATTERNS = {
    name: re.compile(pattern)
    for name, pattern in {
        "top": f"{_OF_DEPTH}(top|start(ing)?|beg(in|inning)?|upper|from|shallow|depth1){_OF_DEPTH}",
        "bottom": f"{_OF_DEPTH}(bottom|bot|btm|base|end(ing)?|lower|to|deep|depth2){_OF_DEPTH}",
        "x": ".*eastings?",
        "y": ".*northings?",
        "longitude": "(gps|decimal|dec|wgs84|nad83)?longitude(decimal|dec|degrees|dd)*",
        "latitude": "(gps|decimal|dec|wgs84|nad83)?latitude(decimal|dec|degrees|dd)*",
        "ground": "(ground|grnd|surface|surf|existing|grade)+(elevation|elev|el)|altitude",
        "analyte": "(analytical|lab|test)(parameter|determinand|analyte)s?",
        "limit_unit": "(report(ing)?|quant[a-z]*|methoddetection)limit(units?|uom)",
        "limit": "(lab|laboratory|method|sample|practical)?(rep(ort(ing)?)?|quant[a-z]*)limit"
        "|(m|cr)?ql",
    }.items()
}

# The fields whose header may carry a unit of concentration.
_WITH_UNIT = ("result", "limit", "detection_limit", "analyte", "moisture", "solids")

POSITION = ("x", "y", "longitude", "latitude")
DEPTHS = ("top", "bottom", "interval")
_POSITION = " ".join(POSITION)
_DEPTHS = "top bottom interval depth_unit"
_ROLES = {
    "borings": f"location {_POSITION} ground depth dtw water_level soil_type ph background kind",
    "results": f"location sample {_DEPTHS} analyte cas result unit qualifier validation prefix "
    "detected non_detect limit detection_limit limit_unit date matrix sample_type result_type "
    "parent reportable method leach_method fraction basis moisture solids section",
    "samples": f"sample location {_DEPTHS} date matrix sample_type parent",
    "boundary": _POSITION,
    "wells": f"well {_POSITION} ground casing dtw head water_level date",
    "lithology": f"location {_DEPTHS} soil_type description",
    "sources": "name analyte",
    "receptors": f"name use {_POSITION}",
    "exposure_areas": "name",
    "land_uses": "name land_use",
    "excavations": "name depth depth_unit done date",
    "buildings": "name",
    "sections": "name",
    "backdrop": "",
    "dem": "",
    "water_table": "",
    "skip": "",
}
FIELDS: Mapping[str, Mapping[str, str]] = MappingProxyType(
    {
        role: {name: _SPELLINGS[name][0] for name in names.split() if _SPELLINGS[name][0]}
        for role, names in _ROLES.items()
    }
)


def _ranked(name: str, spellings: str) -> dict[str, int]:
    """Rank a field's headers. Those from profiles marked ``everywhere`` precede the usual ones."""
    keys = [key for one in every_profile() if one.everywhere for key in one.columns.get(name, ())]
    usual = spellings.split()
    keys = [key for key in keys if key not in usual] + usual
    return {key: rank for rank, key in enumerate(dict.fromkeys(keys))}


_RANKS = {name: _ranked(name, spellings) for name, (_, spellings) in _SPELLINGS.items()}
_KNOWN = {key for ranks in _RANKS.values() for key in ranks}


def fields_of(role: str) -> list[str]:
    return _ROLES[role].split()


def is_field(header: str) -> bool:
    """Whether a header is the spelling of any field."""
    parsed = read_header(header)
    return (
        parsed.key in _KNOWN
        or parsed.short in _KNOWN
        or any(pattern.fullmatch(parsed.short) for pattern in _PATTERNS.values())
    )


def _rank(header: str, name: str) -> tuple[int, int] | None:
    """How well a header matches a field, lowest first, or None.

    An exact match is best, then one without its parentheses, a pattern, and a truncated name.
    """
    parsed, ranks = read_header(header), _RANKS[name]
    if parsed.datum == "sea" and name in ("top", "bottom", "interval", "depth", "dtw"):
        return None
    if parsed.result_unit and name not in _WITH_UNIT:
        return None
    if parsed.key in ranks:
        return 0, ranks[parsed.key]
    if parsed.key in _KNOWN:
        return None
    if parsed.short in ranks:
        return 1, ranks[parsed.short]
    if name in _PATTERNS and _PATTERNS[name].fullmatch(parsed.short):
        return 2, 0
    if parsed.is_cut and len(parsed.key) >= 7:
        return next(((3, rank) for key, rank in ranks.items() if key.startswith(parsed.key)), None)
    return None


def match(
    headers: Sequence[str], names: Sequence[str], fits: Callable[[int, str], bool] | None = None
) -> dict[str, int]:
    """The position of the best header for each of these fields. No header is used twice.

    ``fits`` tells whether the cells at a position could be those of a field.
    """
    offers = sorted(
        (rank[0], order, rank[1], index, name)
        for order, name in enumerate(names)
        for index, header in enumerate(headers)
        if header and (rank := _rank(header, name)) and (fits is None or fits(index, name))
    )
    found: dict[str, int] = {}
    for *_, index, name in offers:
        if name not in found and index not in found.values():
            found[name] = index
    return {name: found[name] for name in names if name in found}
