import pytest

from kmeans_ref.tables import ReadOptions, read_table


@pytest.fixture
def save(tmp_path):
    def save(content, name="data.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return save


@pytest.fixture
def read(save):
    return lambda content, **options: read_table(save(content), ReadOptions(**options))


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        with pytest.raises(ValueError, match=r"data\.csv|--|`columns`") as caught:
            read(content, **options)
        assert caught.typename == "InputError"
        return str(caught.value)

    return refusal
