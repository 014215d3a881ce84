"""The app under a path, behind nginx with the configuration that the manual gives."""

import json
import os
import re
import shutil
import socket
import ssl
import subprocess

import httpx
import pytest
from playwright.sync_api import expect

from geosoil import InputError
from geosoil_api.service.config import Config
from tests.api import yard
from tests.api.serving import PATIENCE_S, Server, until
from tests.api.test_browser import choose_files, click, click_middle_of_map
from tests.api.test_editor import save
from tests.conftest import ROOT

TOKEN = "correct horse"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
_AROUND = """daemon off; master_process off; pid nginx.pid; events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    include geosoil.conf;
}
"""
_CERTIFY = (
    "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test "
    "-addext subjectAltName=IP:127.0.0.1 -keyout geosoil.key -out geosoil.crt"
)


@pytest.fixture(scope="module")
def behind(tmp_path_factory):
    flags = "--workers", "1", "--token", TOKEN, "--root-path", "/geosoil/"
    with Server(tmp_path_factory.mktemp("data"), *flags) as running:
        yield running


@pytest.fixture(scope="module")
def proxy(behind, tmp_path_factory):
    """A client of nginx. Only the ports and the certificate's folder differ from the manual's."""
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if nginx is None:
        (pytest.fail if os.environ.get("GEOSOIL_REQUIRE_BROWSER") else pytest.skip)(
            "nginx is not installed"
        )
    folder = tmp_path_factory.mktemp("nginx")
    subprocess.run(_CERTIFY.split(), cwd=folder, check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    manual = (ROOT / "docs/service.md").read_text(encoding="utf-8")
    text = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
    for theirs, ours in {
        "127.0.0.1:8000": behind.http.base_url.netloc.decode(),
        "listen 443": f"listen {address}",
        "/etc/ssl": str(folder),
    }.items():
        assert theirs in text
        text = text.replace(theirs, ours)
    (folder / "geosoil.conf").write_text(text)
    (folder / "nginx.conf").write_text(_AROUND)
    trusting = ssl.create_default_context(cafile=folder / "geosoil.crt")
    options = {"verify": trusting, "timeout": PATIENCE_S, "trust_env": False}
    with (
        subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process,
        httpx.Client(base_url=f"https://{address}/geosoil/", **options) as client,
    ):
        try:
            until(lambda: (folder / "nginx.pid").exists() or process.poll() is not None)
            assert process.poll() is None
            yield client
        finally:
            process.kill()


def test_a_walk_through_the_app_stays_under_its_path(browser, proxy):
    home, faults = str(proxy.base_url), []
    expect.set_options(timeout=PATIENCE_S * 1000)

    def check(address):
        if address.startswith("http") and not address.startswith(home):
            faults.append(address)

    def check_page():
        """Links and forms that the walk does not follow count too."""
        page.wait_for_load_state()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        for address in page.locator("a[href], form[action]").evaluate_all(
            "all => all.map(e => e.href ?? new URL(e.getAttribute('action'), location).href)"
        ):
            check(address)
        assert faults == []

    with browser.new_context(ignore_https_errors=True) as context:
        context.route(lambda url: not url.startswith(home), lambda route: route.abort())
        context.on("request", lambda request: check(request.url))
        context.on("response", lambda got: got.status > 401 and faults.append(got.url))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        page = context.new_page()
        page.goto(f"{home}library")
        page.get_by_label("Access token").fill(TOKEN)
        click(page, "Sign in")
        expect(page).to_have_url(f"{home}library")
        [cookie] = context.cookies()
        assert (cookie["path"], cookie["secure"], cookie["httpOnly"]) == ("/geosoil", True, True)
        for name in ("Library", "Firm", "Calculators", "API", "Sites"):
            click(page, name, "link")
            check_page()

        choose_files(page, "Choose files", {"site.zip": yard.zipped(yard.files(crs=None))})
        search = page.get_by_role("region", name="borings.csv").get_by_label(
            "Coordinate system", exact=True
        )
        page.wait_for_url(f"{home}sites/*")
        search.fill("wgs 84 utm 14n")
        page.get_by_role("option", name=yard.CRS).click()
        search.press("Enter")
        expect(page.frame_locator(".map").get_by_text("Borings (9)")).to_be_attached()
        check_page()

        click(page, "Run the assessment")
        expect(page.locator("#answer")).to_contain_text("1 of 27 results exceeds")
        click_middle_of_map(page)
        expect(page.locator("#drawer h2")).to_have_text("Lead at SB-5")
        check_page()
        click(page, "Close")
        with page.expect_download() as started:
            page.get_by_role("link", name="Workbook").click()
        check(started.value.url)
        assert started.value.path().read_bytes().startswith(b"PK")

        click(page, "Edit the map", "link")
        expect(page.locator("#effect")).to_contain_text("Preview of Lead")
        click(page, "Start from the derived outline")
        expect(save(page)).to_contain_text("Open the results")
        check_page()
        for name in ("Settings", "Runs"):
            click(page, name, "link")
            check_page()

        click(page, "Sign out")
        expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
        assert (page.url, context.cookies(), faults) == (home, [], [])


def test_the_api_gives_addresses_that_lead_back_through_the_proxy(proxy, behind):
    home = str(proxy.base_url)
    # By itself, nginx would refuse more than 1 MB.
    files = yard.files() | {"notes.bin": bytes(2 * 2**20)}
    sent = [("files", item) for item in files.items()]
    site = proxy.post("api/v1/sites", files=sent, headers=BEARER).json()
    forged = BEARER | {"X-Forwarded-For": "192.0.2.1"}
    started = proxy.post(f"api/v1/sites/{site['id']}/runs", headers=forged)
    assert started.headers["location"] == f"/geosoil/api/v1/runs/{started.json()['id']}"
    change = json.loads((behind.folder / "changes.log").read_text().splitlines()[-1])
    assert change["address"] == "127.0.0.1"
    assert change["request"] == f"POST /api/v1/sites/{site['id']}/runs"

    assert proxy.get(home.rstrip("/")).headers["location"] == home
    assert proxy.get("api/v1/sites/", headers=BEARER).headers["location"] == f"{home}api/v1/sites"
    assert proxy.get("openapi.json", headers=BEARER).json()["servers"] == [{"url": "/geosoil"}]
    assert f"site.zip {home}api/v1/sites" in proxy.get("docs", headers=BEARER).text
    assert proxy.get("api/v1/health").status_code == 200
    assert proxy.get("api/v1/sites").json()["code"] == "unauthorized"
    foreign = BEARER | {"Origin": "https://other.example"}
    assert proxy.get("api/v1/sites", headers=foreign).json()["code"] == "forbidden"
    assert "Sign out" in proxy.get("nothing", headers=BEARER).text


def test_a_proxy_may_strip_the_path_and_forward_the_host(behind):
    forwarded = {"X-Forwarded-Host": "firm.example", "X-Forwarded-Proto": "https"}
    headers = BEARER | forwarded | {"Origin": "https://firm.example"}
    stripped = behind.url.removesuffix("/geosoil")
    moved = behind.http.get(f"{stripped}/library/", headers=headers)
    assert moved.headers["location"] == "https://firm.example/geosoil/library"
    assert behind.http.get(f"{stripped}/static/base.css", headers=headers).status_code == 200
    outward = behind.http.post("/sign-in", data={"token": TOKEN, "then": "/../other"})
    assert outward.headers["location"] == "/geosoil/"


def test_with_no_token_or_path_nothing_is_added(server):
    disguised = {"Host": "other.example", "X-Forwarded-Host": "localhost"}
    assert server.http.get("/", headers=disguised).status_code == 403
    assert "servers" not in server.http.get("/openapi.json").json()
    assert "Sign out" not in server.http.get("/").text


@pytest.mark.parametrize("path", ["geosoil", "//other.example", "/a b", "/..", "/a;b"])
def test_a_bad_path_is_refused(path):
    with pytest.raises(InputError, match='such as "/geosoil"'):
        Config(root_path=path)


# A quoted path from the server's root, unless root() or a macro that adds it comes just before.
_ABSOLUTE = re.compile(
    r"""(?<!root\(\)[ ]~[ ])(?<!parts\.part\()(?<!parts\.drop_zone\()
    (?:["'`]|url\()/(?:[a-z{$?\#]|["'`])""",
    re.VERBOSE,
)


@pytest.mark.parametrize(
    "text", ['<a href="/">', "fetch(`/api/${x}`)", "url(/static/a.png)", "{{ '/runs/' ~ id }}"]
)
def test_an_absolute_path_is_noticed(text):
    assert _ABSOLUTE.search(text)


def test_no_template_script_or_style_has_an_absolute_path():
    folders = ROOT / "api/geosoil_api/pages", ROOT / "maps/geosoil_maps/webmap"
    kinds = (".html", ".js", ".css")
    paths = [path for folder in folders for path in folder.rglob("*") if path.suffix in kinds]
    assert {path.suffix for path in paths} == set(kinds)
    found = [
        f"{path.name}: {line.strip()}"
        for path in paths
        for line in path.read_text(encoding="utf-8").splitlines()
        if _ABSOLUTE.search(line)
    ]
    assert found == [], "Start it with {{ root() }} in a template, or use inApp in a script."
