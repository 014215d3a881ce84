"""The database of sites and runs."""

import sqlite3
from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, create_engine, delete, event, func, select
from sqlalchemy.exc import DatabaseError
from sqlalchemy.orm import defer, sessionmaker

from geosoil.notices import refusal
from geosoil_api.service.problems import failure
from geosoil_api.service.records import Record, RunRecord, SiteRecord


class Store:
    """Each method is one short transaction, and returns records detached from it.

    The sites that are ``in_trash``, and their runs, are not found.
    """

    def __init__(self, path: Path, in_trash: Collection[str] = ()) -> None:
        self._in_trash = in_trash
        url = URL.create("sqlite", database=str(path))
        self.engine = create_engine(url, creator=partial(_connect, path))
        event.listen(self.engine, "begin", _on_begin)
        self._session = sessionmaker(self.engine, expire_on_commit=False)
        try:
            self._migrate()
        except CommandError:
            message = "This data folder was saved by a newer GeoSoil. Upgrade to open it."
            raise refusal("newer_data", message, str(path)) from None
        except DatabaseError as error:
            message = f"The database cannot be opened: {error.orig}. Restore it from a backup."
            raise refusal("bad_database", message, str(path)) from None

    def _migrate(self) -> None:
        config = Config()
        folder = str(Path(__file__).with_name("migrations"))
        config.set_main_option("script_location", folder.replace("%", "%%"))
        with self.engine.begin() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, "head")

    def close(self) -> None:
        self.engine.dispose()

    def save(self, record: Record) -> None:
        with self._session.begin() as session:
            session.merge(record)

    def site(self, site_id: str) -> SiteRecord:
        with self._session() as session:
            if site_id not in self._in_trash and (site := session.get(SiteRecord, site_id)):
                return site
        raise failure("not_found", "There is no such site. It may have been deleted.")

    def sites(self, in_trash: bool = False) -> list[SiteRecord]:
        """The sites outside the trash, or in it, without their reviews, the newest first."""
        query = select(SiteRecord).options(defer(SiteRecord.review))
        with self._session() as session:
            found = session.scalars(query.order_by(SiteRecord.updated_at.desc()))
            return [site for site in found if (site.id in self._in_trash) == in_trash]

    def delete_site(self, site_id: str) -> None:
        with self._session.begin() as session:
            session.execute(delete(SiteRecord).where(SiteRecord.id == site_id))

    def run(self, run_id: str) -> RunRecord:
        with self._session() as session:
            if (run := session.get(RunRecord, run_id)) and run.site_id not in self._in_trash:
                return run
        raise failure("not_found", "There is no such run. Its site may have been deleted.")

    def runs(self, site_id: str) -> list[RunRecord]:
        """A site's runs, the newest first."""
        return self._runs(RunRecord.site_id == site_id)[::-1]

    def unfinished_runs(self) -> list[RunRecord]:
        return self._runs(RunRecord.status == "queued")

    def latest_runs(self, site_id: str | None = None) -> dict[str, RunRecord]:
        """By site, its newest run that is done."""
        newest = select(RunRecord.site_id, func.max(RunRecord.number).label("number"))
        if site_id:
            newest = newest.where(RunRecord.site_id == site_id)
        done = newest.where(RunRecord.status == "done").group_by(RunRecord.site_id).subquery()
        runs = self._runs(RunRecord.site_id == done.c.site_id, RunRecord.number == done.c.number)
        return {run.site_id: run for run in runs}

    def next_number(self, site_id: str) -> int:
        query = select(func.max(RunRecord.number)).where(RunRecord.site_id == site_id)
        with self._session() as session:
            return (session.scalar(query) or 0) + 1

    def _runs(self, *conditions: Any) -> list[RunRecord]:
        query = select(RunRecord).where(*conditions).order_by(RunRecord.created_at)
        with self._session() as session:
            return [run for run in session.scalars(query) if run.site_id not in self._in_trash]


def _connect(path: Path, locking: str = "NORMAL") -> sqlite3.Connection:
    """A full disk has no room for SQLite's shared index. An exclusive lock needs none."""
    # The driver would not start a transaction for a migration's DDL; `_on_begin` does.
    connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
    pragmas = (f"locking_mode = {locking}", "journal_mode = WAL", "synchronous = FULL")
    try:
        for pragma in (*pragmas, "foreign_keys = ON", "schema_version"):
            connection.execute(f"PRAGMA {pragma}")
    except sqlite3.Error as error:
        connection.close()
        if locking == "NORMAL" and error.sqlite_errorname.startswith("SQLITE_IOERR_SHM"):
            return _connect(path, "EXCLUSIVE")
        raise
    return connection


def _on_begin(connection: Connection) -> None:
    connection.exec_driver_sql("BEGIN")
