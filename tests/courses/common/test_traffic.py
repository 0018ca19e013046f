from concurrent.futures import ThreadPoolExecutor

from courses.common import traffic


def test_a_request_is_seen_by_other_threads_only_while_it_lasts(monkeypatch):
    monkeypatch.setattr(traffic, "_BRISK", 3600)
    with ThreadPoolExecutor(1) as background:
        with traffic.serving():
            assert background.submit(traffic.others_are_served).result()
            assert not traffic.others_are_served()
        assert not background.submit(traffic.others_are_served).result()
