"""The basemaps that a user may turn on. Their tiles are a map's only network requests."""

_TILES = "https://server.arcgisonline.com/ArcGIS/rest/services/{}/MapServer/tile/{{z}}/{{y}}/{{x}}"
BASEMAPS = (
    {
        "title": "Street",
        "url": _TILES.format("World_Street_Map"),
        "credit": "Tiles © Esri, HERE, Garmin, OpenStreetMap contributors",
    },
    {
        "title": "Aerial",
        "url": _TILES.format("World_Imagery"),
        "credit": "Tiles © Esri, Maxar, Earthstar Geographics",
    },
)
