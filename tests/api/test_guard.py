"""Who may reach the service, and how it refuses."""

import re
import socket

import pytest

from geosoil_api.cli import main
from tests.api.serving import Server

TOKEN = "correct horse"
BEARER = {"Authorization": f"Bearer {TOKEN}"}


@pytest.fixture
def client(server):
    return server.http


@pytest.fixture(scope="module")
def guarded_server(tmp_path_factory):
    flags = "--workers", "1", "--token", TOKEN, "--upload-limit", "1"
    with Server(tmp_path_factory.mktemp("data"), *flags) as running:
        yield running


@pytest.fixture
def guarded(guarded_server):
    guarded_server.http.cookies.clear()
    return guarded_server.http


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        (
            {
                "Host": "localhost:8000",
                "Origin": "http://localhost:8000",
                "Sec-Fetch-Site": "same-origin",
            },
            200,
        ),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ({"Host": "other.example:8000"}, 403),
        ({"Host": "127.0.0.1.other.example"}, 403),
        ({"Host": "["}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:9"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"}, 403),
    ],
)
def test_other_web_pages_are_kept_out(client, headers, status):
    assert client.get("/api/v1/sites", headers=headers).status_code == status


def test_pages_forbid_inline_and_outside_code(client):
    for path in ("/", "/docs", "/nothing"):
        response = client.get(path)
        assert response.headers["content-security-policy"].startswith("default-src 'self';")
        assert not re.search(r'(src|href)="(https?:)?//', response.text)


def test_every_error_has_one_shape(client, guarded):
    large = {"files": ("a.csv", b"0" * 2**20)}
    for response, status, code in (
        (client.get("/api/v1/nothing"), 404, "not_found"),
        (client.get("/api/v1/runs/nothing"), 404, "not_found"),
        (client.put("/api/v1/sites"), 405, "method_not_allowed"),
        (client.post("/api/v1/sites/x/runs?wait=perhaps"), 422, "bad_input"),
        (guarded.post("/api/v1/sites", files=large, headers=BEARER), 413, "over_limit"),
        (
            guarded.post("/api/v1/calc/pcl", content=iter([b" " * 2**20] * 2), headers=BEARER),
            413,
            "over_limit",
        ),
        (guarded.get("/api/v1/sites"), 401, "unauthorized"),
        (
            client.post(
                "/api/v1/sites",
                content=b"not multipart",
                headers={"Content-Type": "multipart/form-data; boundary=x"},
            ),
            422,
            "bad_form",
        ),
    ):
        problem = response.json()
        assert (response.status_code, problem["code"]) == (status, code)
        assert problem["message"]
        assert problem["notices"][0]["severity"] == "error"


def test_the_token_guards_every_route_but_the_health_check(guarded):
    paths = guarded.get("/openapi.json", headers=BEARER).json()["paths"]
    requests = [(method, re.sub(r"{\w+}", "x", path)) for path in paths for method in paths[path]]
    others = ("/", "/docs", "/openapi.json", "/static/base.css", "/runs/x", "/calculators/pcl")
    requests += [("get", path) for path in others]
    for headers in ({}, {"Authorization": "Bearer wrong"}, {"Cookie": f"geosoil_session={TOKEN}"}):
        statuses = {(m, p): guarded.request(m, p, headers=headers).status_code for m, p in requests}
        assert statuses.pop(("get", "/api/v1/health")) == 200
        assert set(statuses.values()) == {401}
    allowed = guarded.get("/api/v1/sites", headers=BEARER | {"Host": "geosoil.example"})
    assert allowed.status_code == 200


def test_signing_in_sets_a_cookie_that_is_not_the_token(guarded):
    assert 'name="then" value="/calculators"' in guarded.get("/calculators").text
    assert "token is not correct" in guarded.post("/sign-in", data={"token": "wröng"}).text
    assert guarded.get("/").status_code == 401

    response = guarded.post("/sign-in", data={"token": TOKEN, "then": "/calculators"})
    assert response.headers["location"] == "/calculators"
    assert "HttpOnly" in response.headers["set-cookie"]
    assert "horse" not in response.headers["set-cookie"]
    assert guarded.get("/").status_code == 200
    assert (
        guarded.post("/sites/x/delete", headers={"Origin": "http://other.example"}).status_code
        == 403
    )


@pytest.mark.parametrize("then", ["//other.example", "https://other.example", "/\\other.example"])
def test_signing_in_leads_nowhere_else(guarded, then):
    assert guarded.post("/sign-in", data={"token": TOKEN, "then": then}).headers["location"] == "/"


def refusal_of(capsys, tmp_path, *flags):
    with pytest.raises(SystemExit) as ended:
        main(["serve", "--data-dir", str(tmp_path / "data"), *flags])
    assert ended.value.code == 2
    assert not (tmp_path / "data").exists()
    return capsys.readouterr().err


def test_serve_refuses_the_network_without_a_token(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("GEOSOIL_TOKEN", " ")
    monkeypatch.setenv("GEOSOIL_HOST", "0.0.0.0")
    assert "Set an access token" in refusal_of(capsys, tmp_path)


def test_serve_says_when_its_port_is_taken(capsys, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert "Choose another --port" in refusal_of(capsys, tmp_path, "--port", port)
