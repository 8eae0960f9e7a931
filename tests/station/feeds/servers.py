"""Stand-ins for NWS's services, on loopback: a web server, and prosody as the Weather Wire."""

import json
import socket
import ssl
import subprocess
import threading
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape

import trustme

from tests.station.process import wait_for

DOMAIN, PASSWORD = "wire.test", "correct-horse-8162"
ROOM = f"nwws@conference.{DOMAIN}"


class Service(ThreadingHTTPServer):
    """`replies` has a status, a body and perhaps headers for each path. No status is no answer."""

    def __init__(self, authority=None):
        super().__init__(("127.0.0.1", 0), Handler)
        self.replies, self.asked, self.over = {}, [], threading.Event()
        self.url = f"{'https' if authority else 'http'}://127.0.0.1:{self.server_port}"
        if authority:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            authority.issue_cert("127.0.0.1").configure_cert(context)
            self.socket = context.wrap_socket(self.socket, server_side=True)
        self.offer(kind="TSU")
        self.offer(kind="TIB")

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01]).start()
        return self

    def __exit__(self, *_):
        self.over.set()
        self.shutdown()
        self.server_close()

    def offer(self, kind="TSU", **products):
        """List products, each by its time. Its name is its text."""
        graph = [{"id": name, "issuanceTime": time.isoformat()} for name, time in products.items()]
        self.list(graph, kind)
        for name in products:
            self.publish(name, name.encode())

    def list(self, rows, kind="TSU"):
        self.replies[f"/products/types/{kind}"] = 200, json.dumps({"@graph": rows})

    def publish(self, name, text):
        self.replies[f"/products/{name}"] = 200, json.dumps({"productText": text.decode()})

    def handle_error(self, *_):
        pass  # a client that refuses a reply hangs up


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers["User-Agent"]))
        status, body, *headers = self.server.replies.get(self.path, (404, ""))
        if not status:
            self.server.over.wait()
            return
        self.send_response(status)
        for name, value in headers:
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


CONFIGURATION = """
run_as_root = true
data_path = "{folder}"
certificates = "{folder}"
log = {{ warn = "{folder}/prosody.log" }}
interfaces = {{ "127.0.0.1" }}
c2s_ports = {{ {port} }}
c2s_stanza_size_limit = 4 * 1024 * 1024
modules_enabled = {{ "saslauth", "tls", "disco", "ping" }}
modules_disabled = {{ "s2s", "offline" }}
authentication = "internal_plain"
ssl = {{ key = "{folder}/wire.pem", certificate = "{folder}/wire.pem" }}
VirtualHost "{domain}"
Component "conference.{domain}" "muc"
    muc_room_locking = false
    muc_tombstones = false
"""


class Prosody:
    """A real XMPP server, with a certificate from an authority of its own."""

    def __init__(self, folder):
        self.folder, self.ca, self._child = folder, folder / "ca.pem", None
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.address = f"127.0.0.1:{self.port}"
        authority = trustme.CA()
        authority.cert_pem.write_to_path(self.ca)
        certificate = authority.issue_cert(DOMAIN)
        certificate.private_key_and_cert_chain_pem.write_to_path(folder / "wire.pem")
        settings = CONFIGURATION.format(folder=folder, port=self.port, domain=DOMAIN)
        (folder / "prosody.cfg.lua").write_text(settings)
        accounts = folder / DOMAIN.replace(".", "%2e") / "accounts"
        accounts.mkdir(parents=True)
        for user in ("ana", "sender"):
            (accounts / f"{user}.dat").write_text(f'return {{ ["password"] = "{PASSWORD}" }};')

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()

    def start(self):
        command = ["prosody", "-F", "--config", self.folder / "prosody.cfg.lua"]
        self._child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        wait_for(self._listening)
        return self

    def kill(self):
        self._child.kill()
        self._child.wait()

    def signal(self, number):
        self._child.send_signal(number)

    def _listening(self):
        assert self._child.poll() is None, "prosody stopped"
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Sender:
    """Posts to the room as the Weather Wire does. The room and its history last while it stays."""

    def __init__(self, server):
        self.count = 0
        opening = (
            f"<stream:stream to='{DOMAIN}' version='1.0' xmlns='jabber:client'"
            " xmlns:stream='http://etherx.jabber.org/streams'>"
        )
        login = b64encode(f"\0sender\0{PASSWORD}".encode()).decode()
        self._socket = socket.create_connection(("127.0.0.1", server.port), timeout=30)
        self.say(opening, "</stream:features>")
        self.say("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", "<proceed")
        context = ssl.create_default_context(cafile=server.ca)
        self._socket = context.wrap_socket(self._socket, server_hostname=DOMAIN)
        self.say(opening, "</stream:features>")
        sasl = "xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'"
        self.say(f"<auth {sasl}>{login}</auth>", "<success")
        self.say(opening, "</stream:features>")
        self.say(
            "<iq type='set' id='b'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>", "jid>"
        )
        muc = "<x xmlns='http://jabber.org/protocol/muc'/>"
        self.said = self.say(f"<presence to='{ROOM}/nwws-oi'>{muc}</presence>", "<subject")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._socket.close()

    def say(self, xml, until):
        """Send, and return all that comes back up to some text."""
        self._socket.sendall(xml.encode())
        heard = bytearray()
        while until.encode() not in heard[-40_000:]:
            chunk = self._socket.recv(1 << 14)
            assert chunk, heard
            heard += chunk
        return heard.decode(errors="replace")

    def post(self, product, heading=None, to=ROOM, kind="groupchat"):
        """Returns once the server has dealt with it."""
        self.count += 1
        wmo_id, office, _, awips_id = (heading or product)[:40].decode().split()[:4]
        labels = f"cccc='{office}' ttaaii='{wmo_id}' awipsid='{awips_id}' id='14425.{self.count}'"
        text = escape(f"\n123\n{product.decode()}" if product else "").replace("\n", "\n\n")
        self.stanza(
            f"<message to='{to}' type='{kind}'><body>{office} issues {awips_id}</body>"
            f"<x xmlns='nwws-oi' {labels}>{text}</x></message>"
        )

    def stanza(self, xml):
        ping = f"<iq type='get' id='dealt-with' to='{DOMAIN}'><ping xmlns='urn:xmpp:ping'/></iq>"
        self.said = self.say(xml + ping, "dealt-with")
