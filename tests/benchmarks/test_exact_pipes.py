import pytest

from benchmarks import exact_pipes
from tests.benchmarks.test_pipes import MIXED, RING


@pytest.mark.slow
def test_the_table_has_a_proof_for_each_instance_that_is_named(tmp_path, capsys):
    (tmp_path / "ring.dat").write_text(RING)
    (tmp_path / "mixed.txt").write_text(MIXED)
    exact_pipes.main([str(tmp_path), "ri"])
    printed = capsys.readouterr().out
    assert "| ring | 2 |  | 20.00 | 20.00 | 0.00 | yes |" in printed
    assert "1 of 1" in printed
