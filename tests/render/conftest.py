import pytest

from tests.pdf_tools import ENGINES


@pytest.fixture(scope="module", params=ENGINES)
def engine(request):
    return request.param
