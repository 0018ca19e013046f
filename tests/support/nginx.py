"""A real nginx on loopback, started from the file that administrators copy."""

import socket
import subprocess

from tests.support import needs, processes
from tests.support.deployment import ROOT
from tests.support.processes import free_port, wait_until

SHIPPED = ROOT / "deploy" / "nginx.conf"
# Browsers take any name under .localhost for loopback, and Talon does not know it by default.
NAME = "talon.localhost"
# What /etc/nginx/nginx.conf is to a real server. One process, so it stays the test's own user.
MAIN = """
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
    access_log off;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
    include talon.conf;
}
"""


class Nginx:
    def __init__(self, folder, talon_port):
        self.program = needs.program("nginx", "nginx", "/usr/sbin/nginx")
        self.folder, self.port, plain_port = folder, free_port(), free_port()
        self.url, self.plain_url = f"https://{NAME}:{self.port}", f"http://{NAME}:{plain_port}"
        folder.mkdir()
        self._make_certificate()
        text = SHIPPED.read_text()
        for shipped, ours in {
            "listen 80;": f"listen 127.0.0.1:{plain_port};",
            "listen 443 ": f"listen 127.0.0.1:{self.port} ",
            "127.0.0.1:8000;": f"127.0.0.1:{talon_port};",
            "https://talon.example.edu": self.url,
            "talon.example.edu": NAME,
            "/etc/ssl/talon": str(folder),
        }.items():
            assert shipped in text
            text = text.replace(shipped, ours)
        assert text.count("listen ") == text.count("listen 127.0.0.1:")
        (folder / "talon.conf").write_text(text)
        (folder / "nginx.conf").write_text(MAIN)

    def _make_certificate(self):
        command = [needs.program("OpenSSL", "openssl"), "req", "-x509", "-nodes", "-days", "1"]
        command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-subj", f"/CN={NAME}"]
        command += ["-keyout", "key.pem", "-out", "fullchain.pem"]
        subprocess.run(command, cwd=self.folder, capture_output=True, check=True)

    def start(self):
        with (self.folder / "log").open("w") as log:
            command = [self.program, "-p", self.folder, "-c", "nginx.conf", "-e", "stderr"]
            self.process = subprocess.Popen(command, stderr=log)

        def is_up():
            assert self.process.poll() is None, self.log
            with socket.create_connection(("127.0.0.1", self.port)):
                return True

        wait_until(is_up, "nginx", [OSError])

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def kill(self):
        processes.kill(self.process)
