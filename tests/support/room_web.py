"""The web server on a computer whose one network is a second loopback address."""

from ipaddress import IPv4Interface

from courses.room import networks
from grader import launcher

if __name__ == "__main__":
    networks.local_networks = lambda: [networks.Network("Wi-Fi", IPv4Interface("127.0.0.2/8"))]
    launcher.main()
