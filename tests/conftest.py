import pytest
from helpers import verdict_on
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def judge(tmp_path):
    """The verdict on a certificate, given as bytes or as a list of records."""
    return lambda content: verdict_on(content, tmp_path)


@pytest.fixture
def rejection(judge):
    def reason(content):
        verdict = judge(content)
        assert not verdict
        return f"line {verdict.line}: {verdict.reason}"

    return reason
