"""Other tests hurry the sweep or hold it back. Here it runs as shipped."""

from tests.support.deployment import Visitor


def test_with_no_worker_a_talon_is_marked_after_fifteen_seconds(distributed):
    for name in ("TALON_SWEEP_SECONDS", "TALON_WAIT_SECONDS"):
        del distributed.environment[name]
    [student] = distributed.seed()["students"]
    distributed.start_web()

    Visitor(distributed.url).sign_in(student).submit(student["right"])

    assert distributed.settled_talons() == [("done", "passed", 1, 1)]
    assert "no worker took them in 15 s" in distributed.log
