import io
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from foundation.documents import rendering
from foundation.documents.files import JPEG, PDF, PNG, read_scan
from foundation.problems import Refused


def test_rendering_fetches_nothing_from_the_network_or_the_disk(monkeypatch, tmp_path):
    if rendering._weasyprint() is None:
        pytest.skip("Pango is not installed")
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (private := tmp_path / "private.txt").write_text("private")
    with HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        url = f"http://127.0.0.1:{server.server_port}"
        html = f'<link rel=stylesheet href="{url}/a.css"><link rel=attachment href="{private.as_uri()}">'
        html += f'<img src="{url}/a">'
        monkeypatch.setattr(rendering, "render_to_string", lambda template, context: html)
        try:
            ours = rendering.render("", {})
            assert asked == []
            # The same page does reach out when WeasyPrint is left to itself.
            usual = rendering._weasyprint().HTML(string=html).write_pdf()
        finally:
            server.shutdown()
    assert sorted(asked) == ["/a", "/a.css"]
    assert (b"/EmbeddedFile" in ours.content, b"/EmbeddedFile" in usual) == (False, True)


@pytest.mark.parametrize(
    ("content", "media_type"),
    [(b"\n%PDF-1.7 %%EOF\n", PDF), (b"\x89PNG\r\n\x1a\n IEND....", PNG), (b"\xff\xd8\xff\xe0 \xff\xd9", JPEG)],
)
def test_a_scan_is_known_by_its_content(content, media_type):
    assert read_scan(io.BytesIO(content), field="scan").media_type == media_type


@pytest.mark.parametrize(("content", "cause"), [(b"", "not a PDF"), (b"<svg>", "not a PDF"), (b"%PDF-1", "cut short")])
def test_any_other_file_is_refused_with_the_cause(content, cause):
    with pytest.raises(Refused, match=cause):
        read_scan(io.BytesIO(content), field="scan")


def test_a_scan_may_be_ten_megabytes_and_not_a_byte_more():
    largest = b"%PDF-%%EOF".ljust(10 * 2**20)
    assert read_scan(io.BytesIO(largest), field="scan").content == largest
    with pytest.raises(Refused, match="at most 10 MB"):
        read_scan(io.BytesIO(largest + b" "), field="scan")
