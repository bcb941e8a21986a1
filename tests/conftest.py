import json
import os
import textwrap
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from calcdoc import cli

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """CI installs everything, so a skip there is a test that silently did not run."""
    report = yield
    if report.skipped and os.environ.get("CALCDOC_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which CI does not allow: {report.longrepr}"
    return report


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status in (0, 1), self.err
        return json.loads(self.out)

    @property
    def steps(self):
        return {step["name"]: step for step in self.json["sheets"][0]["steps"]}

    @property
    def checks(self):
        return self.json["sheets"][0]["checks"]


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Runs calcdoc in a scratch folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = cli.run([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def calc(command, tmp_path):
    """Runs `check --json` on this text, saved as sheet.calc."""

    def run(text, *options):
        (tmp_path / "sheet.calc").write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return command("check", "sheet.calc", "--json", *options)

    return run
